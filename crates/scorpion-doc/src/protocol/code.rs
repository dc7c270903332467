//! Status codes.

use core::fmt;

/// A status code from 00 to 99. It displays as its two digits.
///
/// ```
/// use scorpion_doc::protocol::Code;
///
/// assert_eq!(Code::new(51), Some(Code::NOT_FOUND));
/// let unheard_of = Code::new(57).unwrap();
/// assert_eq!((unheard_of.major(), unheard_of.description()), (5, "permanent error"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(u8);

macro_rules! codes {
    ($($number:literal $name:ident $description:literal)+) => {
        impl Code {
            $(
                #[doc = concat!(stringify!($number), ": ", $description, ".")]
                pub const $name: Code = Code($number);
            )+

            /// A few words on what it means. An unknown minor code is described by its major code.
            pub fn description(self) -> &'static str {
                match self.0 {
                    $($number => $description,)+
                    90.. => "unknown status",
                    _ => Code(self.major() * 10).description(),
                }
            }
        }
    };
}

codes! {
    0 INTERACTIVE "two-way communication begins"
    10 INPUT "input required"
    20 OK "success"
    21 PARTIAL "part of the file"
    30 TEMPORARY_REDIRECT "temporary redirect"
    31 PERMANENT_REDIRECT "permanent redirect"
    40 TEMPORARY_ERROR "temporary error"
    41 MAINTENANCE "down for maintenance"
    42 DYNAMIC_FILE_ERROR "a dynamic file failed"
    43 PROXY_ERROR "proxy error"
    44 SLOW_DOWN "slow down"
    45 LOCKED "temporarily locked"
    50 PERMANENT_ERROR "permanent error"
    51 NOT_FOUND "file not found"
    52 GONE "file gone for good"
    53 PROXY_REFUSED "proxy request refused"
    54 FORBIDDEN "forbidden"
    55 EDIT_CONFLICT "edit conflict"
    56 CREDENTIALS_REQUIRED "user name or password required"
    59 BAD_REQUEST "bad request"
    60 CERTIFICATE_REQUIRED "client certificate required"
    61 CERTIFICATE_NOT_AUTHORIZED "client certificate not authorised"
    62 CERTIFICATE_NOT_VALID "client certificate not valid"
    70 READY_NEW "ready for a new file"
    71 READY_REPLACE "ready to replace a file"
    72 READY_OTHER "ready for data"
    80 CREATED "file created"
    81 MODIFIED "file changed"
    82 ACCEPTED "data accepted"
}

impl Code {
    /// The code with this number, if it is below 100.
    pub const fn new(number: u8) -> Option<Code> {
        if number < 100 { Some(Code(number)) } else { None }
    }

    /// Both digits, as a number.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// The first digit, which decides what the parameters are.
    pub const fn major(self) -> u8 {
        self.0 / 10
    }

    /// The second digit, which a client may ignore.
    pub const fn minor(self) -> u8 {
        self.0 % 10
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}", self.0)
    }
}
