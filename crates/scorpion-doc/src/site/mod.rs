//! Converts a folder of pages as a whole, so that its links keep working. The caller reads and
//! writes the files.
//!
//! ```
//! use scorpion_doc::site::{Format, Site};
//!
//! let mut site = Site::new(Format::Html, ["index.gmi", "ferry/fares.gmi", "map.png"])?;
//! site.add_page("index.gmi", "=> /ferry/fares.gmi#Winter Fares\n=> lost.gmi Lost")?;
//! site.add_page("ferry/fares.gmi", "# Winter\n=> ../ Home")?;
//!
//! let page = site.convert("index.gmi")?;
//! assert_eq!(site.output_path("index.gmi"), Some("index.html"));
//! assert!(String::from_utf8_lossy(page.as_bytes()).contains(r#"href="ferry/fares.html#winter""#));
//! assert_eq!(page.dead_links()[0].url(), "lost.gmi");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod addresses;
mod clashes;
mod files;
mod format;
mod index;
mod links;
mod options;
mod pages;
mod reach;

pub use crate::publish::is_published;
pub use clashes::{Clash, ClashKind};
pub use files::NameClash;
pub use format::{Format, Source};
pub use links::{DeadLink, DeadLinkKind};
pub use options::Options;
pub use pages::{Converted, Site};
