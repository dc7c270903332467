//! What each operator writes: the table in RFC 6570, appendix A.

/// One column of the table.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) first: Option<u8>,
    pub(super) separator: u8,
    pub(super) is_named: bool,
    /// Whether a name with an empty value keeps its `=`.
    pub(super) is_form: bool,
    pub(super) allows_reserved: bool,
}

impl Style {
    #[inline]
    pub(super) fn of(operator: Option<u8>) -> Self {
        Style {
            first: operator.filter(|&operator| operator != b'+'),
            separator: match operator {
                Some(same @ (b'.' | b'/' | b';')) => same,
                Some(b'?' | b'&') => b'&',
                _ => b',',
            },
            is_named: matches!(operator, Some(b';' | b'?' | b'&')),
            is_form: matches!(operator, Some(b'?' | b'&')),
            allows_reserved: matches!(operator, Some(b'+' | b'#')),
        }
    }

    /// What stands before a value, which depends on whether the expression `has_begun`.
    #[inline]
    pub(super) fn lead(self, has_begun: bool) -> Option<u8> {
        if has_begun { Some(self.separator) } else { self.first }
    }
}
