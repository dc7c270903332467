//! One bookmark's record in the making. It always stays short enough to be read again.

use crate::model::draft::Draft;
use crate::model::exact;
use crate::model::ids::IdIndex;
use crate::model::record::line_len;
use crate::model::stored::{Common, Shared, Spliced, Stored};
use crate::{Error, Field, MAX_RECORD_LEN, Record, Repair, Uri};
use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use core::cell::OnceCell;
use rfc3986_core::toolkit::{repair, repair_tail};

/// What texts may fill. The rest is for the category, the dates and the stand-ins.
const ROOM: usize = MAX_RECORD_LEN - (256 << 10);
/// The most characters of an address that stand in for a title.
const MAX_STAND_IN_LEN: usize = 4096;
/// A shorter path takes less room than sharing it does.
const MIN_SHARED_LEN: usize = 64;

/// A folder's path, and the fields for it that all its records share.
pub(super) struct Category {
    pub(super) path: String,
    common: OnceCell<Common>,
}

impl Category {
    pub(super) fn new(path: String) -> Rc<Self> {
        Rc::new(Category { path, common: OnceCell::new() })
    }
}

/// A text has no room in its record.
pub(super) struct Full;

/// The fields so far, and the first that was refused.
#[derive(Default)]
pub(super) struct Fields {
    draft: Draft,
    /// The category's fields, and how many others come before them.
    common: Option<(usize, Common)>,
    error: Option<Error>,
}

impl Fields {
    /// Adds a field that is always short.
    pub(super) fn short(&mut self, name: &str, value: &str) {
        let pushed = Field::from_name(name)
            .and_then(|field| self.draft.push(field, name, value, &IdIndex::default()));
        self.error = self.error.take().or(pushed.err());
    }

    /// Adds a field, and beside it any `exact` text that it stands for.
    pub(super) fn add(&mut self, name: &str, value: &str, exact: Option<&str>) -> Result<(), Full> {
        let twin = exact.map(|text| ([exact::PREFIX, name].concat(), exact::twin(value, text)));
        let twin = twin.as_ref().map(|(name, value)| (&**name, &**value));
        let fields = [(name, value)].into_iter().chain(twin);
        if self.draft.written_len() + fields.clone().map(line_len).sum::<usize>() > ROOM {
            return Err(Full);
        }
        fields.for_each(|(name, value)| self.short(name, value));
        Ok(())
    }

    pub(super) fn text(&mut self, name: &str, text: &str) -> Result<(), Full> {
        if exact::fits(text) && !text.is_empty() {
            self.add(name, text, None)
        } else {
            self.add(name, &exact::readable(text), Some(text))
        }
    }

    pub(super) fn category(&mut self, Category { path, common }: &Category) {
        let name = Field::Category.label();
        if path.len() < MIN_SHARED_LEN && self.text(name, path).is_ok() {
            return;
        }
        let common = common.get_or_init(|| {
            let mut alone = Fields::default();
            // No path is long enough to fill a record.
            _ = alone.text(name, path);
            alone.draft.packer().pack().into()
        });
        self.common = Some((self.draft.packer().fields().count(), common.clone()));
    }

    /// Browsers keep addresses that RFC 3986 does not allow. It gives the repair, if one was needed.
    pub(super) fn address(&mut self, address: &str) -> Result<Option<Repair>, Full> {
        if Uri::parse(address).is_ok() {
            return self.add(Field::Uri.label(), address, None).map(|()| None);
        }
        let (uri, repair) = match repair(address).ok().and_then(|uri| Uri::try_from(uri).ok()) {
            Some(uri) => (String::from(uri), Repair::Uri),
            None => {
                let mut uri = String::from("about:invalid");
                repair_tail(&mut uri, &format!("#{address}"));
                (uri, Repair::NoUri)
            }
        };
        self.add(Field::Uri.label(), &uri, Some(address)).map(|()| Some(repair))
    }

    /// The title is the address.
    pub(super) fn stand_in_for_title(&mut self, address: &str) {
        let end = address.char_indices().nth(MAX_STAND_IN_LEN).map_or(address.len(), |it| it.0);
        self.stand_in(Field::Name, &exact::readable(&address[..end]));
    }

    /// The date is the start of 1970.
    pub(super) fn stand_in_for_date(&mut self) {
        self.stand_in(Field::Date, "01/01/1970 00:00:00");
    }

    fn stand_in(&mut self, field: Field, value: &str) {
        self.short(field.label(), value);
        self.short(&[exact::STAND_IN_PREFIX, field.label()].concat(), &exact::checksum(value));
    }

    pub(super) fn build(mut self) -> Result<Record, Error> {
        let record = self.error.map_or_else(|| Ok(self.draft.finish()?.0), Err)?;
        let stored = match (record.stored, self.common) {
            (Stored::Packed(own), Some((at, common))) => {
                Stored::Shared(Box::new(Shared::Spliced(Box::new(Spliced { own, at, common }))))
            }
            (stored, _) => stored,
        };
        Ok(Record { stored })
    }
}
