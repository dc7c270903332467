//! Where a host ends and the sentence goes on.

use super::script::{
    ALPHANUMERIC, LABEL, ascii_len, is_emoji, is_latin, is_unspaced, is_word, run_len,
};
use core::net::{Ipv4Addr, Ipv6Addr};
use smallweb_text::slices::strip_prefix_ignore_case;

/// The countries' top-level labels outside ASCII, which after a full stop are no new sentence.
const COUNTRIES: &str = "\
    ελ ευ бг бел ею мкд мон рф срб укр қаз հայ الاردن البحرين \
    الجزائر السعودية السعوديه السعودیة السعودیۃ المغرب اليمن \
    امارات ايران ایران بارت بھارت تونس سودان سوريا سورية عراق \
    عمان فلسطين قطر مصر مليسيا موريتانيا پاكستان پاکستان ڀارت \
    भारत भारतम् भारोत বাংলা ভারত ভাৰত ਭਾਰਤ ભારત ଭାରତ இந்தியா \
    இலங்கை சிங்கப்பூர் భారత్ ಭಾರತ ഭാരതം ලංකා ไทย ລາວ გე 中国 中國 台湾 \
    台灣 新加坡 澳門 澳门 臺灣 香港 한국";

/// What follows a number in a date, a time or an amount, and never follows a port.
const UNITS: &str = "%％°$€£¥年月日時时点分秒歳岁人名個个件回次円元万년월일시분초명개번원";

/// The length of the host and port at the start of `text`.
#[inline]
pub(super) fn len(text: &str) -> Option<usize> {
    let host = name_len(text).or_else(|| ipv4_len(text))?;
    (!is_mid_word(&text[host..])).then(|| host + port_len(&text[host..]))
}

/// The same for a host that only a developer has: one label, or an IPv6 literal.
pub(super) fn dev_len(text: &str) -> Option<usize> {
    let host = if let Some(rest) = text.strip_prefix('[') {
        let after =
            rest.trim_start_matches(|c: char| c.is_ascii_hexdigit() || matches!(c, ':' | '.'));
        let address = &rest[..rest.len() - after.len()];
        (after.starts_with(']') && address.parse::<Ipv6Addr>().is_ok())
            .then_some(address.len() + 2)?
    } else {
        let (run, after) = text.split_at(ascii_len(text, LABEL));
        let is_whole = ends_number(after)
            && !is_mid_word(after)
            && !after.strip_prefix('.').is_some_and(|next| next.starts_with(is_word));
        (is_whole && run.starts_with(char::is_alphabetic))
            .then(|| run.trim_end_matches(['-', '_']).len())?
    };
    Some(host + port_len(&text[host..]))
}

/// Whether `after` a host comes more of its word, so that the part before would name another server:
/// a soft hyphen, or Catalan's `l·l`.
#[inline]
pub(super) fn is_mid_word(after: &str) -> bool {
    after.starts_with("·l")
        || after.strip_prefix('\u{AD}').is_some_and(|rest| rest.starts_with(is_word))
}

/// Reads label after label, and keeps the last place at which the name could end.
#[inline]
fn name_len(text: &str) -> Option<usize> {
    let (mut label, _) = next_label(text);
    if label.is_empty() || label.starts_with('-') {
        return None;
    }
    let mut position = label.len();
    let mut end = None;
    while let Some(rest) = text[position..].strip_prefix('.') {
        let previous = label;
        let has_emoji;
        (label, has_emoji) = next_label(rest);
        let Some(first) = label.chars().next().filter(|&first| first != '-') else { break };
        let top_level = top_level_len(label);
        let is_next_sentence = end.is_some()
            && !is_emoji(first)
            && !is_latin(first)
            && previous.is_ascii()
            && !COUNTRIES.split(' ').any(|country| country == &label[..top_level]);
        if is_next_sentence && label.bytes().any(|byte| byte.is_ascii_alphabetic()) {
            break;
        }
        if top_level > 0 && !is_next_sentence {
            end = Some(position + 1 + top_level);
        }
        if top_level > 0 && !has_emoji && is_prose(&label[top_level..], &rest[label.len()..]) {
            break;
        }
        position += 1 + label.len();
    }
    end
}

/// The label at the start of `text`, and whether it has an emoji.
#[inline(always)]
fn next_label(text: &str) -> (&str, bool) {
    let (label, after) = text.split_at(run_len(text, LABEL));
    let is_ascii_next = after.as_bytes().first().is_none_or(u8::is_ascii);
    match if is_ascii_next { None } else { emoji_tail_len(after) } {
        Some(len) => (&text[..label.len() + len], true),
        None => (label, false),
    }
}

/// The rest of a label from an emoji on, if another label follows and not a new sentence.
#[cold]
fn emoji_tail_len(text: &str) -> Option<usize> {
    let after = text.trim_start_matches(|c| is_emoji(c) || is_word(c) || c == '-');
    let next = after.strip_prefix('.').filter(|_| text.starts_with(is_emoji))?;
    let goes_on = match next.as_bytes() {
        [b'a'..=b'z' | b'0'..=b'9', ..] | [b'A'..=b'Z', b'A'..=b'Z', ..] => true,
        _ => {
            next.starts_with(is_emoji)
                || COUNTRIES.split(' ').any(|country| next.starts_with(country))
        }
    };
    goes_on.then_some(text.len() - after.len())
}

/// How much of `label` would be the top-level label, were it the last. 0 if none.
#[inline]
fn top_level_len(label: &str) -> usize {
    let Some(first) = label.chars().next().filter(|first| first.is_alphabetic()) else { return 0 };
    let ascii = ascii_len(label, ALPHANUMERIC);
    let len = if ascii == label.len() {
        ascii
    } else if strip_prefix_ignore_case(label, "xn--").is_some() {
        label[..ascii_len(label, LABEL)].trim_end_matches(['-', '_']).len()
    } else {
        let script = |c| (is_latin(c), is_unspaced(c));
        let ends = |c| matches!(c, '-' | '_') || script(c) != script(first);
        label.find(ends).unwrap_or(label.len())
    };
    if len > first.len_utf8() { len } else { 0 }
}

/// Whether `tail`, which follows a possible top-level label, is prose and not the rest of an inner
/// label, as it is in `www.abc日本.jp`.
#[inline]
fn is_prose(tail: &str, after: &str) -> bool {
    let Some(first) = tail.chars().next() else { return false };
    if is_latin(first) {
        return false;
    }
    let host_goes_on = matches!(after.as_bytes(), [b'.', b'a'..=b'z', ..]);
    !host_goes_on || tail.bytes().any(|byte| byte.is_ascii_alphabetic())
}

fn ipv4_len(text: &str) -> Option<usize> {
    let len = text.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    let address = text[..len].trim_end_matches('.');
    (address.parse::<Ipv4Addr>().is_ok() && ends_number(&text[address.len()..]))
        .then_some(address.len())
}

/// One digit after a colon is more likely a smiley than a port.
#[inline]
fn port_len(text: &str) -> usize {
    let Some(rest) = text.strip_prefix(':') else { return 0 };
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let is_port = match digits.parse::<u16>() {
        _ if digits.starts_with('0') => false,
        // Between colons, as in `:100:`, a number is an emoji's short code.
        Ok(port) if after.starts_with(':') => matches!(port, 80 | 443 | 3000..=9999),
        port => matches!(port, Ok(10..)),
    };
    let is_time_or_amount =
        matches!(after.as_bytes(), [b':' | b'.' | b',' | b'-', b'0'..=b'9', ..])
            || after.starts_with(|c| UNITS.contains(c));
    if is_port && ends_number(after) && !is_time_or_amount { 1 + digits.len() } else { 0 }
}

fn ends_number(after: &str) -> bool {
    !after.starts_with(|c| is_word(c) && is_latin(c))
}
