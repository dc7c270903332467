//! Which field a name stands for.

use super::field::STANDARD;
use crate::{Error, ErrorKind, Field};

impl Field {
    /// `name = 1*( ALPHA / DIGIT / "-" / "_" )`, and either standard or starting with `X-`.
    #[inline]
    pub(crate) fn from_name(name: &str) -> Result<Field, Error> {
        if let Some(field) = STANDARD.into_iter().find(|field| field.label() == name) {
            return Ok(field);
        }
        match Field::name_len(name) {
            at if at < name.len() => Err(Error::at(ErrorKind::InvalidFieldName, name, at)),
            _ if name.starts_with("X-") => Ok(Field::Extension),
            _ => Err(Error::new(ErrorKind::UnknownField, 0..name.len())),
        }
    }

    /// How many bytes at the start of `text` may be in a name.
    #[inline]
    pub(crate) fn name_len(text: &str) -> usize {
        text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte)).count()
    }
}
