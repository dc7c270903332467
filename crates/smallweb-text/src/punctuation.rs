//! The marks that prose puts around and after an identifier, in any script.

/// Each opening quote or bracket, with a mark that closes it.
#[rustfmt::skip]
pub(crate) const PAIRS: [(char, char); 32] = [
    ('<', '>'), ('`', '`'), ('"', '"'), ('\'', '\''), ('(', ')'), ('[', ']'), ('{', '}'),
    ('“', '”'), ('‘', '’'), ('„', '“'), ('„', '”'), ('‚', '‘'), ('‚', '’'), ('”', '”'), ('’', '’'),
    ('«', '»'), ('»', '«'), ('‹', '›'), ('›', '‹'), ('⟨', '⟩'), ('「', '」'), ('『', '』'),
    ('（', '）'), ('【', '】'), ('〈', '〉'), ('《', '》'), ('［', '］'), ('＜', '＞'), ('〔', '〕'),
    ('｢', '｣'), ('｛', '｝'), ('＂', '＂'),
];

/// Whether `c` ends a sentence or a clause.
#[inline]
pub fn is_sentence_punctuation(c: char) -> bool {
    matches!(c,
        '.' | ',' | ';' | ':' | '!' | '?'
        | '\u{37E}' | '\u{387}' // Greek
        | '\u{55C}'..='\u{55E}' | '\u{589}' | '\u{5C3}' // Armenian, Hebrew
        | '\u{60C}' | '\u{61B}' | '\u{61F}' | '\u{6D4}' | '\u{700}'..='\u{702}' // Arabic, Syriac
        | '\u{964}' | '\u{965}' | '\u{E5A}' | '\u{E5B}' | '\u{F0D}' | '\u{F0E}' // Indic, Thai, Tibetan
        | '\u{104A}' | '\u{104B}' | '\u{1362}'..='\u{1368}' | '\u{166E}' // Burmese, Ethiopic, Cree
        | '\u{17D4}'..='\u{17D6}' | '\u{1802}' | '\u{1803}' // Khmer, Mongolian
        | '–' | '—' | '‥' | '…' | '‼' | '‽' | '⁇'..='⁉'
        | '、' | '。' | '！' | '，' | '．' | '：' | '；' | '？' | '｡' | '､'
        | '\u{FE10}'..='\u{FE16}' | '\u{FE50}'..='\u{FE57}' // vertical and small forms
    )
}

/// Whether `c` opens or closes a quotation or a bracket.
#[inline]
pub fn is_quote_or_bracket(c: char) -> bool {
    PAIRS.iter().any(|&(open, close)| c == open || c == close)
}
