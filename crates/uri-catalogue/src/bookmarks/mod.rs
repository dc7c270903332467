//! Converts between catalogues and the files that browsers and bookmarking services export: HTML,
//! CSV, JSON, XML, pages in Markdown or gemtext, and plain lists of links.
//!
//! ```
//! use uri_catalogue::{Field, bookmarks};
//!
//! let html = r#"<DL><DT><H3>Sea</H3><DL>
//!     <DT><A HREF="https://example.org/" ICON="data:," TAGS="tides,pier">Marées</A>
//! </DL></DL>"#;
//! let (catalogue, report) = bookmarks::import(html)?;
//! assert_eq!((&*catalogue[0].exact_name(), catalogue[0].category()), ("Marées", Some("Sea")));
//! assert!(catalogue[0].is_stand_in(Field::Date));
//! assert!(report.left_out().eq([("ICON", 1)]));
//!
//! let (html, _) = bookmarks::export(&catalogue);
//! assert!(html.contains(r#"<A HREF="https://example.org/" TAGS="tides,pier">Marées</A>"#));
//! # Ok::<(), uri_catalogue::Error>(())
//! ```

mod charset;
mod csv_export;
mod csv_import;
mod dates;
mod export;
mod exported;
mod fields;
mod folder;
mod foreign;
mod guard;
mod html_export;
mod import;
mod json;
mod list;
mod mapping;
mod names;
mod outline;
mod page;
mod records;
mod report;
mod tokens;
mod xml;

pub use export::{Exporter, Format, export, export_csv};
pub use folder::{MAX_DEPTH, MAX_PATH_LEN};
pub use foreign::describe_foreign;
pub use import::import;
pub use report::Report;
