//! Documents from gemtext and Markdown, with a report of what had to change.
//!
//! ```
//! use scorpion_doc::import::Importer;
//!
//! let (document, diagnostics) = Importer::new().gemtext("# Ahoy 🚢\n=> 10:30.gmi Next boat\n")?;
//! assert_eq!(document.to_text(), "# Ahoy [ship]\n\nNext boat <./10:30.gmi>\n");
//! assert_eq!(diagnostics[0].stand_in(), Some(("🚢", "[ship]")));
//!
//! let (document, _) = Importer::new().keep_unicode(true).gemtext("# Ahoy 🚢")?;
//! assert_eq!(document.to_text(), "# Ahoy 🚢\n");
//! # Ok::<(), scorpion_doc::Error>(())
//! ```

// A format's reader only feeds lines and links to the sink, and knows no other format.
mod control;
mod diagnostic;
mod direction;
mod gemtext;
mod importer;
mod line;
#[cfg(feature = "markdown")]
mod markdown;
mod report;
mod sink;
mod source;

pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use importer::Importer;
#[cfg(feature = "markdown")]
pub use markdown::{Date, FrontMatter, Imported};
