//! Documents as HTML.

mod blocks;
mod escape;
mod inline;

use super::shown::flat_text;
use crate::document::whole::Document;
use alloc::format;
use alloc::string::String;
use escape::escape;

const HEAD: &str = r#"<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark }
body { max-width: 44rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.6 system-ui, sans-serif; overflow-wrap: anywhere }
h1, h2, h3, h4, h5, h6 { line-height: 1.25; margin: 1.4em 0 .5em }
h5, h6 { font-size: 1rem }
h6 { font-style: italic }
pre { padding: .75rem 1rem; background: #8882; line-height: 1.2; overflow-x: auto }
blockquote { margin: 1em 0; padding-inline-start: 1rem; border-inline-start: 3px solid #8888 }
p:has(+ .line) { margin-bottom: 0 }
.line { margin-top: 0 }
blockquote p:empty { height: .5em }
blockquote p, .link, .input, .interactive { margin: .3em 0 }
.input::after { content: " (asks for text)"; opacity: .7 }
.interactive::after { content: " (interactive)"; opacity: .7 }
.marker { font-weight: 600 }
</style>
"#;

impl<B: AsRef<[u8]>> Document<B> {
    /// A whole HTML page, titled by the first heading of any level. All text is escaped. A link that is
    /// malformed, or has a scheme such as `javascript:` or `data:`, is left as text. Metadata,
    /// alternate services and SGR codes are not shown.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().heading(1, "top", "Tea & cake").build()?;
    /// assert!(document.to_html().contains("<title>Tea &amp; cake</title>"));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn to_html(&self) -> String {
        self.to_html_named("Untitled")
    }

    /// Makes a whole page as [`to_html`](Self::to_html) does, with `name` as the title if no heading
    /// gives one.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().paragraph("Every hour.").build()?;
    /// assert!(document.to_html_named("ferry").contains("<title>ferry</title>"));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn to_html_named(&self, name: &str) -> String {
        let mut out = format!("<!doctype html>\n<html>\n<head>\n{HEAD}<title>");
        let mut titles = self.as_borrowed().headings().map(|heading| flat_text(&heading.block()));
        let title = titles.find(|title| !title.trim().is_empty());
        escape(&mut out, title.as_deref().unwrap_or(name).chars().filter(|c| !c.is_control()));
        out + "</title>\n</head>\n<body>\n" + &self.to_html_fragment() + "</body>\n</html>\n"
    }

    /// The body of [`to_html`](Self::to_html), to put in a page of your own. It uses the classes
    /// `link`, `input`, `interactive`, `marker` and `line`, for each later line of a stanza. A
    /// heading's `id` is its anchor, or else is made from its text.
    ///
    /// ```
    /// let document = scorpion_doc::Document::builder().heading(2, "a", "1 < 2").build()?;
    /// assert_eq!(document.to_html_fragment(), "<h2 id=\"a\">1 &lt; 2</h2>\n");
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn to_html_fragment(&self) -> String {
        blocks::write(self.as_borrowed())
    }
}
