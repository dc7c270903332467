//! No `Debug`, error or diagnostic shows a secret in an address.

use scorpion_doc::conversion::{Action, ConversionFile, Program, Record, Subject};
use scorpion_doc::crawl::{Command, Policy};
use scorpion_doc::import::Importer;
use scorpion_doc::protocol::{Redirects, Request, Status, Upload};
use scorpion_doc::text::RichText;
use scorpion_doc::{Block, BlockReader, Document, Uri};
use smallweb_text::planted::{MARK, addresses};

#[test]
fn whatever_holds_an_address_masks_it() {
    let base = Uri::parse("scorpion://example.org/").unwrap();
    for (address, _) in
        [["a", "b"], ["%", "^"], ["é", "!"]].iter().flat_map(|pieces| addresses(pieces))
    {
        let check = |shown: &dyn std::fmt::Debug| {
            let shown = format!("{shown:?}").replace("Query", "");
            // Bytes are no safer as numbers.
            assert!(
                !shown.contains(MARK) && !shown.contains(&format!(", {},", MARK as u8)),
                "{address}: {shown}"
            );
        };
        check(&Request::parse(format!("R {address}")));
        check(&Redirects::new().judge(&base, &address));
        for start in ["10", "30", "40 5 at", "51 not at", "60 + for", "70 for", "90"] {
            let status = Status::parse(format!("{start} {address}"));
            check(&status);
            check(&status.as_ref().map(|it| (it.reply(), Upload::from_status(it))));
        }

        let builder = Document::builder().paragraph(&*address).link(&address, "");
        let raw =
            Document::from_iter(
                [Block::new(0x18, address.as_bytes(), address.as_bytes()).unwrap()],
            );
        let (mut reader, (link, _)) = (BlockReader::new(), raw.links().next().unwrap());
        reader.push(raw.as_bytes());
        check(&(&builder, RichText::from(&*address), &raw, raw.blocks(), raw.check(), reader));
        check(&(
            link,
            link.resolve(base),
            link.block().inlines(),
            link.block().inlines().collect::<Vec<_>>(),
        ));
        check(&Importer::new().gemtext(format!("=> {address}")));
        #[cfg(feature = "markdown")]
        check(&Importer::new().markdown(format!("{{{{ embed {address} }}}}")));

        let program = Program { url: &address, settings: b"" };
        for action in [Action::Documentation(&address), Action::Display(program)] {
            let record = Record::new(Subject::Scheme, "finger", "", action);
            check(&(action, &record));
            check(&record.map(|it| format!("{:?}", ConversionFile::parse(&it.to_bytes()))));
        }
        check(&(Command::Comment(&address), Policy::parse(format!("` {address}"))));
    }
}
