//! The values that a template is expanded with.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

const FEW: usize = 11;

/// Values by name. Each is raw text, and setting a name again replaces its value. A `-` in a name is the
/// same as a template's `%2D`. `Debug` shows only
/// the names, since a value may be a secret.
///
/// ```
/// use rfc3986_core::template::{Template, Variables};
///
/// let variables = Variables::new().text("id", 7.to_string()).pairs("filter", [("depth", "2 m")]);
/// assert_eq!(Template::parse("/piers/{id}{?filter*}")?.expand(&variables)?, "/piers/7?depth=2%20m");
/// assert_eq!(variables.get_text("id"), Some("7"));
///
/// // From any map or list of pairs.
/// let map = std::collections::HashMap::from([("id", "7")]);
/// assert_eq!(Variables::from_iter(&map), Variables::from_iter([("id", "7")]));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Variables(BTreeMap<String, Value>);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Value {
    Text(String),
    List(Vec<String>),
    Pairs(Vec<(String, String)>),
}

impl Value {
    /// Whether both are text, and `whole` starts with this.
    pub(super) fn is_start_of(&self, whole: &Value) -> bool {
        matches!((self, whole), (Value::Text(start), Value::Text(whole)) if whole.starts_with(start))
    }
}

impl Variables {
    /// No values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets `name` to one string.
    pub fn text(self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.with(name.as_ref(), Value::Text(value.as_ref().into()))
    }

    /// Sets `name` to a list.
    pub fn list(self, name: impl AsRef<str>, items: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.with(
            name.as_ref(),
            Value::List(items.into_iter().map(|item| item.as_ref().into()).collect()),
        )
    }

    /// Sets `name` to keys and values, which keep their order.
    pub fn pairs<K: AsRef<str>, V: AsRef<str>>(
        self,
        name: impl AsRef<str>,
        pairs: impl IntoIterator<Item = (K, V)>,
    ) -> Self {
        let pairs =
            pairs.into_iter().map(|(key, value)| (key.as_ref().into(), value.as_ref().into()));
        self.with(name.as_ref(), Value::Pairs(pairs.collect()))
    }

    /// The value of `name`, if that is one string.
    pub fn get_text(&self, name: &str) -> Option<&str> {
        if let Value::Text(text) = self.get(name)? { Some(text) } else { None }
    }

    /// The value of `name`, if that is a list.
    pub fn get_list(&self, name: &str) -> Option<&[String]> {
        if let Value::List(items) = self.get(name)? { Some(items) } else { None }
    }

    /// The value of `name`, if that is keys and values.
    pub fn get_pairs(&self, name: &str) -> Option<&[(String, String)]> {
        if let Value::Pairs(pairs) = self.get(name)? { Some(pairs) } else { None }
    }

    /// The names that are set, in alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.keys().map(String::as_str)
    }

    fn with(mut self, name: &str, value: Value) -> Self {
        self.set(name, value);
        self
    }

    pub(super) fn set(&mut self, name: &str, value: Value) {
        self.0.insert(with_hyphens(name).unwrap_or_else(|| name.into()), value);
    }

    #[inline]
    fn get(&self, name: &str) -> Option<&Value> {
        // Equality mostly ends at the length, where the tree's order takes a call for each name.
        let found = match self.0.len() {
            ..=FEW => self.0.iter().find(|it| it.0 == name).map(|it| it.1),
            _ => self.0.get(name),
        };
        found.or_else(|| self.0.get(&with_hyphens(name)?))
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The value, if it is defined in the sense of section 2.3.
    #[inline]
    pub(super) fn defined(&self, name: &str) -> Option<&Value> {
        self.get(name).filter(|value| match value {
            Value::Text(_) => true,
            Value::List(items) => !items.is_empty(),
            Value::Pairs(pairs) => !pairs.is_empty(),
        })
    }
}

/// Sets each name to one string.
impl<K: AsRef<str>, V: AsRef<str>> FromIterator<(K, V)> for Variables {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        pairs.into_iter().fold(Variables::new(), |all, (name, value)| all.text(name, value))
    }
}

/// Sets each name to one string.
impl<'a, K: AsRef<str>, V: AsRef<str>> FromIterator<&'a (K, V)> for Variables {
    fn from_iter<I: IntoIterator<Item = &'a (K, V)>>(pairs: I) -> Self {
        pairs.into_iter().map(|(name, value)| (name, value)).collect()
    }
}

impl fmt::Debug for Variables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Variables ")?;
        f.debug_set().entries(self.0.keys()).finish()
    }
}

/// The name as it is kept, if that may differ.
#[inline]
fn with_hyphens(name: &str) -> Option<String> {
    name.as_bytes().contains(&b'%').then(|| name.replace("%2D", "-").replace("%2d", "-"))
}
