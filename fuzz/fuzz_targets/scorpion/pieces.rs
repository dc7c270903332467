//! Pages made of whole constructs, which changing bytes seldom reaches.

use std::borrow::Cow;

/// Each is followed by `¦`.
const PIECES: &str = "a¦ ¦\n¦\n\n¦\r¦\t¦    ¦é¦港¦🚢¦א¦\u{1B}[1m¦# ¦> ¦- ¦1. ¦*¦**¦~~¦`¦```\n¦|a|b|\n|-|-|\n¦|¦\\¦[^1]¦[^1]: ¦\
    [¦](¦)¦![¦[a]: ¦<¦>¦\"¦<div>¦</div>¦<code>¦</code>¦<pre>¦<sup>¦</sup>¦<br>¦<h2>¦<a id=\"¦<a href=\"¦<!--¦-->¦\
    ---\n¦+++\n¦---js\n¦{\"¦}¦title: ¦title = ¦date: ¦draft: ¦permalink: ¦path: ¦slug: ¦aliases: [¦cascade:\n  ¦\
    Status: ¦&a ¦*a¦]¦true¦2020-01-02¦T10:00:00+01:00¦2999¦:title¦\
    {{¦}}¦{%¦%}¦{{<¦>}}¦{{%¦%}}¦{#¦#}¦{:¦{::comment}¦{:/}¦%%¦[[¦]]¦{% raw %}¦{% endraw %}¦{% highlight c %}\n¦\
    {% endhighlight %}¦{% comment %}¦{% endcomment %}¦/*¦*/¦ ref ¦ link ¦ post_url ¦ img src=¦ alt=¦site.baseurl¦\
    ' | relative_url¦toc¦#¦.¦/¦../¦@/¦%2F¦?¦hashed:0/ab,¦https://example.org/¦log/¦a.md¦c.png¦d/¦e.png¦k¦_n/¦map.png¦";

/// After a first byte of 0xFF, which no text has, each byte stands for a piece.
pub fn page(bytes: &[u8]) -> Cow<'_, [u8]> {
    static ALL: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| PIECES.split_terminator('¦').collect());
    match bytes {
        [0xFF, choices @ ..] => choices
            .iter()
            .take(48)
            .flat_map(|&at| ALL[usize::from(at) % ALL.len()].bytes())
            .collect(),
        _ => bytes.into(),
    }
}
