//! The text, names and numbers that break apps, for every generator to draw on.

use super::Dice;
use alloc::format;
use alloc::string::{String, ToString};
use core::net::{Ipv4Addr, Ipv6Addr};

const WORDS: &[&str] = &["a", "b", "pier", "Tides", "7", "42", "x-y", "a_b", "index.html", "v1.2"];

/// Each kind is as likely as any other, however many members it has.
#[rustfmt::skip]
const HAZARDS: &[&[&str]] = &[
    &["\0", "\n", "\r", "\r\n", "\t", "\u{1B}[31m", "\u{7}", "\u{8}", "\u{7F}", "\u{85}", "\r\nSet-Cookie: a=b"],
    &["/", "\\", "?", "#", "&", "=", ";", ":", "@", "+", ",", "|", "*", "[", "]", "//"],
    &["..", ".", "../", "..\\", "/..", "../../etc/passwd", ".git", "~", "C:", "NUL", "con.txt", "a.", ".a"],
    &["<", ">", "\"", "'", "&amp;", "<script>", "</a>", "\"><b>", "<!--", "]]>", "{{a}}", "[a](b)", "`", "**"],
    &["-", "--help", "-o", "$(a)", "${a}", "; a", "' OR '1'='1", "=1+1", "%s", "{}"],
    &["\u{202E}", "\u{202D}", "\u{2066}", "\u{200E}", "\u{200F}", "\u{200B}", "\u{200D}", "\u{FEFF}", "\u{AD}", "\u{2028}"],
    &["%", "%25", "%2F", "%2e%2e", "%00", "%0A", "%41", "%zz", "%u0041"],
    &[" ", "  ", "\u{A0}", "\u{3000}"],
    &["é", "e\u{301}", "ß", "İ", "ſ", "K", "а", "ж", "港", "한", "ש", "دور", "🌊", "👩‍👧", "ａ", "／", "．", "＠", "ﷺ", "\u{FFFD}"],
    &["0", "-1", "007", "1e9", "4294967296", "18446744073709551616", "null", "true", "NaN", "__proto__", "admin"],
];

/// Latin-1, a cut character, overlong forms, half a surrogate pair, and what no UTF-8 has.
const NOT_UTF8: &[&str] =
    &["%FF", "%E9", "%80", "%C3", "%E2%80", "%C0%AF", "%C0%80", "%ED%A0%80", "%F4%90%80%80"];

#[rustfmt::skip]
const HOSTS: &[&[&str]] = &[
    &["localhost", "LOCALHOST", "localhost.", "a.localhost", "localhost.localdomain", "printer.local", "db.internal", "nas"],
    &["127.0.0.1", "127.8.0.1", "0.0.0.0", "10.0.0.1", "172.16.0.1", "192.168.0.1", "169.254.169.254", "100.64.0.1", "255.255.255.255"],
    &["2130706433", "0x7f000001", "0x7f.1", "0177.0.0.1", "127.1", "0", "010.0.0.1", "127.0.0.1.", "1.2.3.256", "1.2.3.4.5"],
    &["[::1]", "[::]", "[0:0:0:0:0:0:0:1]", "[::ffff:127.0.0.1]", "[::FFFF:7f00:1]", "[fe80::1]", "[fd00::1]", "[2001:DB8::01]", "[v1.a]"],
    &["EXAMPLE.org", "example.org.", "www.example.org", "example.org.example.net", "notexample.org", "a.b.c.d.example.org", "example.co.uk"],
    &["xn--bcher-kva.example", "XN--a.example", "xn--", "b%C3%BCcher.example", "%65xample.org", "%6Cocalhost", "example%2Eorg", "a%00.example", "a%2Fb"],
    &[".", "..", "a..example", ".example", "-a.example", "a-.example", "-oProxyCommand=a", "a_b.example", "*.example", "a,b", "a;b", "a'b"],
];

const PORTS: &[&str] = &[
    "80",
    "443",
    "8080",
    "",
    "0",
    "1",
    "22",
    "1023",
    "1024",
    "32768",
    "65535",
    "65536",
    "65616",
    "99999",
    "080",
    "00443",
    "4294967376",
    "18446744073709551616",
];

impl Dice<'_> {
    /// Any character, and most often a printable one of ASCII.
    pub fn char(&mut self) -> char {
        let code = match self.below(8) {
            0..5 => 0x20 + self.below(95) as u32,
            5 => self.byte().into(),
            6 => u16::from_le_bytes(self.array()).into(),
            _ => u32::from_le_bytes(self.array()) % 0x11_0000,
        };
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Any number, and often one beside a power of two.
    pub fn number(&mut self) -> u64 {
        match self.below(3) {
            0 => self.below(10) as u64,
            1 => self
                .pick::<u64>(&[1 << 8, 1 << 16, 1 << 31, 1 << 32, 1 << 53, 1 << 63, 0])
                .wrapping_sub(self.below(2) as u64),
            _ => u64::from_le_bytes(self.array()) >> self.below(64),
        }
    }

    /// A length just past a usual limit, and no more than `max`. The longest are rare, since they are slow.
    pub fn long(&mut self, max: usize) -> usize {
        let lengths = [64, 64, 128, 256, 256, 256, 1025, 2084, 2084, 4097, 8193];
        max.min(if self.one_in(24) { 65_537 } else { self.pick(&lengths) })
    }

    fn piece(&mut self) -> String {
        match self.below(8) {
            0..3 => self.pick(WORDS).into(),
            3 => self.char().into(),
            _ => {
                let kind = self.pick(HAZARDS);
                self.pick(kind).into()
            }
        }
    }

    /// Raw text that is not empty. Now and then it is long, but no more than about `max_len` bytes.
    pub fn text(&mut self, max_len: usize) -> String {
        let text: String = (0..self.pick(&[1, 1, 1, 2, 2, 3])).map(|_| self.piece()).collect();
        if self.one_in(64) { text.repeat(self.long(max_len).div_ceil(text.len())) } else { text }
    }

    /// Percent-encoded [`text`](Self::text), in either letter case, and sometimes not of UTF-8. Letters, digits,
    /// `-._~` and the ASCII in `kept` mostly stand as they are.
    pub fn encoded(&mut self, kept: &str, max_len: usize) -> String {
        let style = self.below(8);
        let is_kept = |byte: u8| match style {
            7 => false,
            5 | 6 => byte.is_ascii_alphanumeric(),
            _ => {
                byte.is_ascii_alphanumeric()
                    || b"-._~".contains(&byte)
                    || kept.as_bytes().contains(&byte)
            }
        };
        let mut out = String::new();
        for byte in self.text(max_len / 3).bytes() {
            match byte {
                _ if is_kept(byte) => out.push(byte.into()),
                _ if style == 6 => out += &format!("%{byte:02x}"),
                _ => out += &format!("%{byte:02X}"),
            }
        }
        if self.one_in(12) { out + self.pick(NOT_UTF8) } else { out }
    }

    /// An ordinary domain.
    pub fn domain(&mut self) -> String {
        let label = self.word("abcxyz019", 1, 8);
        let (start, end) = (
            self.pick(&["", "", "www.", "x-9."]),
            self.pick(&["example", "example.org", "Example.NET"]),
        );
        if self.one_in(2) { format!("{start}{label}.{end}") } else { format!("{start}example.org") }
    }

    /// A host by RFC 3986 that is not empty. Half are ordinary, and the rest special names, numbers and spellings.
    pub fn host(&mut self) -> String {
        match self.below(32) {
            0..14 => self.domain(),
            14..27 => {
                let kind = self.pick(HOSTS);
                self.pick(kind).into()
            }
            27 => Ipv4Addr::from(self.array::<4>()).to_string(),
            28 => format!(
                "[{}]",
                Ipv6Addr::from([(); 8].map(|()| self.number() as u16 & self.pick(&[0, u16::MAX])))
            ),
            29 => self.pick(&["a", "a."]).repeat(self.long(256)) + "a.example",
            _ => self.encoded("!$&'()*+,;=", 300),
        }
    }

    /// The digits of a port, which may be none or too many.
    pub fn port(&mut self) -> String {
        if self.one_in(5) {
            u16::from_le_bytes(self.array()).to_string()
        } else {
            self.pick(PORTS).into()
        }
    }
}
