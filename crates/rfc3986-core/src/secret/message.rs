//! Cutting a message into the words that may be addresses.

use super::server::Server;
use core::ops::Range;
use smallweb_text::punctuation::is_sentence_punctuation;

/// Calls `each` with the words of `text`, without the quotes or brackets around them.
pub(super) fn words(text: &str, mut each: impl FnMut(Range<usize>)) {
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let (last_sign, mut at) = (line.rfind('@'), 0);
        while at < line.len() {
            let (mut word, closer) = word_at(line, at);
            // A password may hold spaces and quotes, and then its address goes on after the next `@`.
            while last_sign.is_some_and(|it| it >= word.end)
                && ends_in_password(line, &word, &mut at)
            {
                let sign = word.end + line[word.end..].find('@').unwrap_or(0);
                word.end = end_of_word(line, sign, closer);
            }
            let after = &line[word.end..];
            at = word.end
                + if after.starts_with("\\\"") {
                    2
                } else {
                    after.chars().next().map_or(0, char::len_utf8)
                };
            // One mark before a space is the sentence's.
            let is_marked = closer.is_none() && line[word.clone()].ends_with(['.', ',', ';', ':']);
            each(start + word.start..start + word.end - usize::from(is_marked));
        }
        start += line.len();
    }
}

fn closer_of(c: char) -> Option<char> {
    let pairs =
        [('"', '"'), ('\'', '\''), ('`', '`'), ('<', '>'), ('(', ')'), ('[', ']'), ('“', '”')];
    pairs.iter().find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The word that starts at `from` or after the quotes that open it, and the mark that would close it.
fn word_at(line: &str, from: usize) -> (Range<usize>, Option<char>) {
    let (mut start, mut closer) = (from, None);
    for (offset, c) in line[from..].char_indices() {
        let at = from + offset;
        let after = &line[at + c.len_utf8()..];
        match c {
            _ if Some(c) == closer && !line[..at].ends_with('\\') => break,
            _ if c.is_whitespace() || c.is_control() => break,
            // `name:"value"` is a member of an object, unless the quotes are those of a password.
            ':' if at == start && after.trim_start_matches('\\').starts_with(['"', '\'']) => {}
            ':' if after.starts_with(['"', '\'']) && is_quoted_value(after) => {}
            ':' | '/' | '?' | '#' | ';' | '&' | '@' => break,
            _ if closer_of(c).is_some() => (start, closer) = (at + c.len_utf8(), closer_of(c)),
            _ => {}
        }
    }
    (start..end_of_word(line, start, closer), closer)
}

fn is_quoted_value(text: &str) -> bool {
    let (quote, rest) = text.split_at(1);
    rest.split_once(quote).is_some_and(|(_, after)| {
        after.chars().next().is_none_or(|c| c.is_whitespace() || ",}]".contains(c))
    })
}

fn end_of_word(line: &str, from: usize, closer: Option<char>) -> usize {
    let ends = |&(offset, c): &(usize, char)| {
        let (before, after) = (&line[..from + offset], &line[from + offset + c.len_utf8()..]);
        let is_closed =
            || after.chars().next().is_none_or(|c| c.is_whitespace() || ".,:;)]}>".contains(c));
        // Where quotes are escaped, as in a JSON string within another, the backslash goes with the quote.
        let is_escaped_quote =
            c == '\\' && after.starts_with('"') && line[..from].ends_with("\\\"");
        c.is_whitespace()
            || c.is_control()
            || is_escaped_quote
            || Some(c) == closer && !before.ends_with('\\') && is_closed()
    };
    line[from..].char_indices().find(ends).map_or(line.len(), |(offset, _)| from + offset)
}

/// Whether `word` has a scheme, a user and a colon, and no server after them. It has been read up
/// to `read`, which this moves on so that a long word is read once.
fn ends_in_password(line: &str, word: &Range<usize>, read: &mut usize) -> bool {
    let is_continued = *read > word.start;
    let text = &line[word.start.max(*read)..word.end];
    let rest = match text.split_once("://") {
        _ if is_continued => text,
        Some((_, rest)) if !rest.starts_with("did:") => rest,
        _ => return false,
    };
    *read = word.end;
    let (userinfo, host) = rest.rsplit_once('@').map_or((None, rest), |it| (Some(it.0), it.1));
    let server = Server::read(host);
    let is_ended = server.rest.starts_with(['/', '?', '#', ',', ';'])
        || server.rest.chars().all(|c| is_sentence_punctuation(c) || ")]}>\"'".contains(c));
    match userinfo {
        Some(userinfo) => {
            (is_continued || userinfo.contains(':')) && (server.name.is_empty() || !is_ended)
        }
        None if server.port.is_some() => !is_ended,
        // A colon after a server's name is the sentence's.
        None => {
            server.rest.starts_with(':')
                && (server.rest.len() > 1 || !server.is_domain() && !server.is_address())
        }
    }
}
