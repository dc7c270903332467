//! The conversion file, which says how to turn one format or URI scheme into another. Programs are
//! only described: nothing here fetches or runs one.
//!
//! ```
//! use scorpion_doc::conversion::{Action, ConversionFile, Record, Subject};
//! use scorpion_doc::{FileType, Uri};
//!
//! let rename = Action::Rewrite { suffix: ".svg", replacement: ".png" };
//! let bytes = Record::new(Subject::Format, "image:svg", "image:png", rename)?.to_bytes();
//!
//! let file = ConversionFile::parse(&bytes)?;
//! let record = file.for_format(FileType::parse("image:svg:xml")?).next().unwrap();
//! let url = Uri::parse("scorpion://example.org/map.svg?big")?;
//! assert_eq!(record.rewrite(&url).unwrap(), "scorpion://example.org/map.png?big");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::error::{Error, ErrorKind};
use crate::values::ascii::printable;
use crate::values::capability::Capabilities;
use crate::values::file_type::FileType;
use crate::values::masked::Masked;
use crate::values::url;
use alloc::vec::Vec;
use rfc3986_core::{Path, Scheme, Storage, Uri};

/// Where a server keeps its conversion file. Fetch it only when the user asks to.
pub const PATH: &str = "/.special/conversion";

/// A sequence of whole records. To write one, join the [bytes](Record::to_bytes) of its records.
///
/// ```
/// let file = scorpion_doc::conversion::ConversionFile::parse(b"\x05\0\x03gif\0\0\0\x04/gif\0\0")?;
/// assert_eq!(file.records().next().unwrap().input(), Some("gif"));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ConversionFile<'a>(&'a [u8]);

impl core::fmt::Debug for ConversionFile<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self.records()).finish()
    }
}

impl<'a> ConversionFile<'a> {
    /// Checks the framing, and allocates nothing. Records of unknown types are kept.
    ///
    /// # Errors
    ///
    /// If `bytes` end inside a record.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut rest = bytes;
        while Record::take(&mut rest).is_some() {}
        match rest.len() {
            0 => Ok(ConversionFile(bytes)),
            left => Err(Error::new(ErrorKind::TruncatedRecord, bytes.len() - left..bytes.len())),
        }
    }

    /// The file, byte for byte.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// Every record, in order.
    pub fn records(&self) -> impl Iterator<Item = Record<'a>> + Clone + use<'a> {
        let mut rest = self.0;
        core::iter::from_fn(move || Record::take(&mut rest))
    }

    /// The records whose input format a file of this type [is](FileType::is).
    pub fn for_format(&self, file_type: FileType<'_>) -> impl Iterator<Item = Record<'a>> {
        self.records().filter(move |record| {
            let input = record.input().and_then(|input| FileType::parse(input).ok());
            record.subject() == Some(Subject::Format)
                && input.is_some_and(|input| file_type.is(input))
        })
    }

    /// The records whose source is this URI scheme.
    pub fn for_scheme(&self, scheme: &str) -> impl Iterator<Item = Record<'a>> {
        self.records().filter(move |record| {
            record.subject() == Some(Subject::Scheme)
                && record.fields[0].eq_ignore_ascii_case(scheme.as_bytes())
        })
    }
}

/// What a record's input and output name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// File types.
    Format,
    /// URI schemes.
    Scheme,
}

/// What a record says to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Ask for the file under another name: see [`Record::rewrite`].
    Rewrite {
        /// How the path must end.
        suffix: &'a str,
        /// What takes the place of that.
        replacement: &'a str,
    },
    /// Convert the file with a program.
    Convert(Program<'a>),
    /// Use the interactive subprotocol.
    Interactive(Capabilities<'a>),
    /// Display the file with a program.
    Display(Program<'a>),
    /// Read about the format at this URL.
    Documentation(&'a str),
}

impl core::fmt::Debug for Action<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Action::Rewrite { suffix, replacement } => {
                write!(f, "Rewrite({suffix:?}, {:?})", Masked(replacement.as_bytes()))
            }
            Action::Convert(program) => write!(f, "Convert({program:?})"),
            Action::Interactive(capabilities) => write!(f, "Interactive({capabilities:?})"),
            Action::Display(program) => write!(f, "Display({program:?})"),
            Action::Documentation(url) => write!(f, "Documentation({:?})", Masked(url.as_bytes())),
        }
    }
}

/// A program that a record names.
///
/// ```
/// use scorpion_doc::conversion::Program;
///
/// let program = Program { url: "/gif.rom", settings: &[Program::UXN, 0b0010] };
/// let flags = program.uxn_flags().unwrap();
/// assert!(flags.input_is_seekable && !flags.uses_file_devices);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Program<'a> {
    /// Where it is.
    pub url: &'a str,
    /// A byte for the program's format, then that format's parameters.
    pub settings: &'a [u8],
}

impl core::fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Program").field(&Masked(self.url.as_bytes())).field(&self.settings).finish()
    }
}

/// How a uxn/varvara program expects to be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UxnFlags {
    /// Bit 0: it uses the file devices rather than the standard streams.
    pub uses_file_devices: bool,
    /// Bit 1.
    pub input_is_seekable: bool,
    /// Bit 2.
    pub output_is_seekable: bool,
    /// Bit 3: its first argument is the size of the picture.
    pub takes_picture_size: bool,
}

impl Program<'_> {
    /// The format of uxn/varvara programs.
    pub const UXN: u8 = 0x01;

    /// The flags, if this is a uxn/varvara program.
    pub fn uxn_flags(&self) -> Option<UxnFlags> {
        let [Self::UXN, flags, ..] = self.settings else { return None };
        let [uses_file_devices, input_is_seekable, output_is_seekable, takes_picture_size] =
            [1, 2, 4, 8].map(|bit| flags & bit != 0);
        Some(UxnFlags {
            uses_file_devices,
            input_is_seekable,
            output_is_seekable,
            takes_picture_size,
        })
    }
}

/// One record: a type byte and four fields.
///
/// ```
/// use scorpion_doc::conversion::{Action, Record, Subject};
///
/// let record = Record::new(Subject::Scheme, "finger", "", Action::Documentation("/f"))?;
/// assert_eq!(record.to_bytes(), b"\x85\0\x06finger\0\0\0\x02/f\0\0");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Record<'a> {
    code: u8,
    fields: [&'a [u8]; 4],
}

impl core::fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Record({:#04X}, {:?})", self.code, self.fields.map(Masked))
    }
}

impl<'a> Record<'a> {
    /// A record from its parts. Only a rewrite and a conversion have an `output`.
    ///
    /// # Errors
    ///
    /// If a part is malformed or longer than 65,535 bytes. The span lies in that part.
    pub fn new(
        subject: Subject,
        input: &'a str,
        output: &'a str,
        action: Action<'a>,
    ) -> Result<Self, Error> {
        let checked_url = |text: &'a str| url::target(text).map(|_| text);
        let (code, third, fourth) = match action {
            Action::Rewrite { suffix, replacement } => {
                Path::parse(suffix).and(Path::parse(replacement))?;
                (1, suffix, replacement.as_bytes())
            }
            Action::Convert(program) => (2, checked_url(program.url)?, program.settings),
            Action::Interactive(capabilities) => (3, capabilities.as_str(), &[][..]),
            Action::Display(program) => (4, checked_url(program.url)?, program.settings),
            Action::Documentation(url) => (5, checked_url(url)?, &[][..]),
        };
        let has_output = code <= 2;
        for name in [input, output].into_iter().take(1 + usize::from(has_output)) {
            match subject {
                Subject::Format => FileType::parse(name).map(drop)?,
                Subject::Scheme => Scheme::parse(name).map(drop)?,
            }
        }
        let fields = [input.as_bytes(), output.as_bytes(), third.as_bytes(), fourth];
        let too_long = fields.into_iter().find(|field| field.len() > usize::from(u16::MAX));
        match too_long.or((!has_output && !output.is_empty()).then_some(fields[1])) {
            Some(field) => Err(Error::new(ErrorKind::InvalidField, 0..field.len())),
            None => Ok(Record {
                code: code | if subject == Subject::Scheme { 0x80 } else { 0 },
                fields,
            }),
        }
    }

    /// Takes a record from the front of `bytes`, if a whole one is there.
    fn take(bytes: &mut &'a [u8]) -> Option<Self> {
        let (&code, mut rest) = bytes.split_first()?;
        let mut fields = [&[][..]; 4];
        for field in &mut fields {
            let (&len, after) = rest.split_first_chunk()?;
            (*field, rest) = after.split_at_checked(u16::from_be_bytes(len).into())?;
        }
        *bytes = rest;
        Some(Record { code, fields })
    }

    /// The type byte.
    pub fn code(&self) -> u8 {
        self.code
    }

    /// The four fields as stored.
    pub fn fields(&self) -> [&'a [u8]; 4] {
        self.fields
    }

    /// What the input and output name, unless the type is unknown.
    pub fn subject(&self) -> Option<Subject> {
        match self.code >> 4 {
            0x0 => Some(Subject::Format),
            0x8 => Some(Subject::Scheme),
            _ => None,
        }
    }

    /// The format or scheme that it starts from, unless that is blank or not printable ASCII.
    pub fn input(&self) -> Option<&'a str> {
        printable(self.fields[0]).filter(|name| !name.is_empty())
    }

    /// The format or scheme that it leads to, unless that is blank or not printable ASCII.
    pub fn output(&self) -> Option<&'a str> {
        printable(self.fields[1]).filter(|name| !name.is_empty())
    }

    /// What to do, unless the type is unknown or a field is malformed.
    pub fn action(&self) -> Option<Action<'a>> {
        let (third, fourth) = (printable(self.fields[2])?, self.fields[3]);
        let program = Program { url: third, settings: fourth };
        match self.code & 0x7F {
            1 => Some(Action::Rewrite { suffix: third, replacement: printable(fourth)? }),
            2 => Some(Action::Convert(program)),
            3 => Capabilities::parse(third).ok().map(Action::Interactive),
            4 => Some(Action::Display(program)),
            5 => Some(Action::Documentation(third)),
            _ => None,
        }
    }

    /// Where to find `url` in the output format or scheme, if this is a rewrite that applies to it.
    /// Only the end of the path changes, and the scheme if that is the subject: never the host.
    pub fn rewrite<S: Storage>(&self, url: &Uri<S>) -> Option<Uri> {
        let Action::Rewrite { suffix, replacement } = self.action()? else { return None };
        let mut url = url.as_borrowed().into_owned();
        url::add_slash(&mut url);
        let path = [url.path().as_str().strip_suffix(suffix)?, replacement].concat();
        url.set_path(Path::parse(&path).ok()?).ok()?;
        if self.subject()? == Subject::Scheme {
            url.scheme().as_str().eq_ignore_ascii_case(self.input()?).then_some(())?;
            url.set_scheme(self.output()?).ok()?;
        }
        Some(url)
    }

    /// The record as a file holds it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::from([self.code]);
        for field in self.fields {
            bytes.extend_from_slice(&(field.len() as u16).to_be_bytes());
            bytes.extend_from_slice(field);
        }
        bytes
    }
}
