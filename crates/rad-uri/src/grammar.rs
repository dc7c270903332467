//! The specification's ABNF, one function per rule.

use crate::{CobType, Error, ErrorKind, Form, Id, ObjectId, Resource, Revision, base58};
use rfc3986_core::Component;
use rfc3986_core::toolkit::rules::{Step, Stop, parse_all, require};
use rfc3986_core::toolkit::{CharSet, rules as generic};
use smallweb_text::scan::span_within;
use smallweb_text::slices::strip_prefix_ignore_case;
use winnow::Parser;
use winnow::combinator::{opt, preceded, repeat, separated};
use winnow::stream::Stream;

pub(crate) const SCHEME: &str = "rad:";
pub(crate) const NODE_LEN: usize = 48;
pub(crate) const OBJECT_LEN: usize = 40;
/// Halfway between the two ids' lengths, so that a mistyped id is still reported as the right kind.
const LONGEST_REPO_LIKE: usize = 38;

pub(crate) type Rule<T> = Step<T, ErrorKind>;

/// Where the parts lie. Each range but the repository's includes the delimiter before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) form: Form,
    pub(crate) repo_start: usize,
    pub(crate) repo_end: usize,
    pub(crate) namespace_end: usize,
    pub(crate) resource_end: usize,
    pub(crate) query_end: usize,
}

#[inline]
pub(crate) fn scan(text: &str) -> Result<Layout, Error> {
    whole(text, rad)
}

/// Runs `rule` over all of `text`.
#[inline]
pub(crate) fn whole<'i, T>(
    text: &'i str,
    rule: impl Parser<&'i str, T, Stop<ErrorKind>>,
) -> Result<T, Error> {
    parse_all(text, rule, ErrorKind::TrailingText).map_err(Error)
}

/// ```text
/// rad        = "rad:" rad-auth-and-resource rad-resource-type-and-identity [ "?" query ] [ "#" fragment ]
///            / "rad:" rad-legacy
/// rad-legacy = "//" rad-resource
/// ```
fn rad(input: &mut &str) -> Rule<Layout> {
    let text = *input;
    *input = strip_prefix_ignore_case(text, SCHEME)
        .ok_or_else(|| Stop::over(ErrorKind::WrongScheme, text, 0))?;
    let layout = after_scheme(input, text.len())?;
    let more = &text[layout.namespace_end..];
    if layout.form == Form::Legacy && !more.is_empty() {
        return Err(Stop::over(ErrorKind::LegacyFormWithMore, more, more.len()));
    }
    Ok(layout)
}

/// All that follows the scheme in a text of `len` bytes, with no limit on the legacy form.
///
/// `rad-resource = rad-repository [ "/" rad-namespace ]`
#[inline]
pub(crate) fn after_scheme(input: &mut &str, len: usize) -> Rule<Layout> {
    let form = opt(preceded("//", authority)).parse_next(input)?.unwrap_or(Form::Plain);
    let repo_start = len - input.len();
    rad_rid(input)?;
    let repo_end = len - input.len();
    opt(preceded('/', rad_namespace)).parse_next(input)?;
    let namespace_end = len - input.len();
    opt(preceded('/', resource_type_and_identity)).parse_next(input)?;
    let resource_end = len - input.len();
    let (_, fragment) =
        generic::query_and_fragment(input, |rest| Stop::at(ErrorKind::TrailingText, rest))?;
    let query_end = len - fragment.map_or(0, |fragment| fragment.len() + 1);
    Ok(Layout { form, repo_start, repo_end, namespace_end, resource_end, query_end })
}

/// What follows `//`: `[ rad-auth ] "/"`, or nothing in the legacy form.
///
/// `rad-auth = rad-node [ "@" rad-host-and-port ]`
#[inline]
fn authority(input: &mut &str) -> Rule<Form> {
    if opt('/').parse_next(input)?.is_some() {
        return Ok(Form::EmptyAuthority);
    }
    let len = token_len(input);
    if input[len..].starts_with(':') || !input.starts_with('z') && input[..len].contains('.') {
        return Err(Stop::over(ErrorKind::HostWithoutNode, input, len));
    }
    if len <= LONGEST_REPO_LIKE && !input[len..].starts_with('@') {
        return Ok(Form::Legacy);
    }
    rad_nid(input)?;
    opt(preceded('@', rad_host_and_port)).parse_next(input)?;
    opt('/')
        .parse_next(input)?
        .map(|_| Form::Node)
        .ok_or_else(|| Stop::over(ErrorKind::MissingRepo, input, 0))
}

/// `rad-host-and-port = host ":" port`
pub(crate) fn rad_host_and_port(input: &mut &str) -> Rule<()> {
    let (_, port) = (generic::host, opt(preceded(':', generic::port)))
        .parse_next(input)
        .map_err(|stop| stop.map(ErrorKind::Syntax))?;
    if !input.is_empty() && !input.starts_with(['/', '?', '#']) {
        let component = if port.is_some() { Component::Port } else { Component::Host };
        return Err(generic::unexpected(component, input).map(ErrorKind::Syntax));
    }
    port.map(drop).ok_or_else(|| Stop::over(ErrorKind::MissingPort, input, 0))
}

/// `rad-nid = "z6Mk" 44base58btc`, which must decode to `ed 01` and 32 bytes
#[inline]
pub(crate) fn rad_nid<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    let id = multibase(input, "z6Mk", Id::Node)?;
    if id.len() != NODE_LEN {
        Err(Stop::counted(ErrorKind::IdLength(Id::Node), start, id.len()))
    } else if !base58::is_node(&id.as_bytes()[1..]) {
        Err(Stop::over(ErrorKind::IdOutOfRange(Id::Node), start, id.len()))
    } else {
        Ok(id)
    }
}

/// `rad-namespace = rad-nid`. No resource's keyword starts with `z`.
#[inline]
fn rad_namespace<'i>(input: &mut &'i str) -> Rule<&'i str> {
    if input.starts_with(['z', 'Z']) { rad_nid(input) } else { Err(Stop::mismatch()) }
}

/// `rad-rid = "z" 27*28base58btc`, which must decode to 20 bytes, and may be shorter if it does
#[inline]
pub(crate) fn rad_rid<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    let id = multibase(input, "z", Id::Repo)?;
    match id.len() {
        _ if base58::is_repo(&id.as_bytes()[1..]) => Ok(id),
        28 | 29 => Err(Stop::over(ErrorKind::IdOutOfRange(Id::Repo), start, id.len())),
        NODE_LEN if id.starts_with("z6Mk") => {
            Err(Stop::over(ErrorKind::NodeIdForRepo, start, id.len()))
        }
        len => Err(Stop::counted(ErrorKind::IdLength(Id::Repo), start, len)),
    }
}

/// `prefix *base58btc`, up to a delimiter or the end
#[inline]
fn multibase<'i>(input: &mut &'i str, prefix: &str, id: Id) -> Rule<&'i str> {
    if !input.starts_with(prefix) {
        return Err(Stop::over(ErrorKind::IdPrefix(id), input, token_len(input)));
    }
    let text = input.next_slice(base58::span(input));
    match input.chars().next() {
        Some(next) if next.is_alphanumeric() => {
            Err(Stop::at(ErrorKind::InvalidIdCharacter(id), input))
        }
        Some(next) if !is_delimiter(next) => Err(Stop::at(ErrorKind::TrailingText, input)),
        _ => Ok(text),
    }
}

/// `rad-resource-type-and-identity`, after its slash. Keywords take any letter case.
///
/// ```text
/// git-commit = "/commit/" git-obj-or-ref    git-tree = "/tree/" git-obj
/// git-tag    = "/tag/" git-obj-or-ref       git-blob = "/blob/" git-obj
/// rad-cob    = "/cob/" rad-cob-type "/" rad-cob-obj
/// rad-cobs   = "/cob/" rad-cob-type
/// ```
#[inline]
pub(crate) fn resource_type_and_identity<'i>(input: &mut &'i str) -> Rule<Resource<'i>> {
    let start = *input;
    let keyword = input.next_slice(token_len(input));
    let is = |name: &str| keyword.eq_ignore_ascii_case(name);
    let slash = require('/', ErrorKind::IncompleteResource);
    if is("commit") {
        preceded(slash, git_obj_or_ref).map(Resource::Commit).parse_next(input)
    } else if is("tag") {
        preceded(slash, git_obj_or_ref).map(Resource::Tag).parse_next(input)
    } else if is("tree") {
        preceded(slash, git_obj).map(Resource::Tree).parse_next(input)
    } else if is("blob") {
        preceded(slash, git_obj).map(Resource::Blob).parse_next(input)
    } else if is("cob") {
        let (cob_type, id) =
            (preceded(slash, rad_cob_type), opt(preceded('/', git_obj))).parse_next(input)?;
        Ok(id.map_or(Resource::CobSet(cob_type), |id| Resource::Cob(cob_type, id)))
    } else {
        Err(Stop::over(ErrorKind::UnknownResource, start, keyword.len()))
    }
}

/// `git-obj-or-ref = git-obj / git-ref`, where every `git-obj` is also a `git-ref`
///
/// `git-ref = 1*unreserved *( "/" 1*unreserved )`
#[inline]
pub(crate) fn git_obj_or_ref<'i>(input: &mut &'i str) -> Rule<Revision<'i>> {
    let name = |input: &mut &'i str| {
        let is_empty = generic::run(&CharSet::UNRESERVED, input).is_empty();
        if is_empty || !ends_segment(input) {
            Err(Stop::at(ErrorKind::InvalidRevision, input))
        } else {
            Ok(())
        }
    };
    separated(1.., name, '/').map(|()| ()).take().map(Revision).parse_next(input)
}

/// `git-obj = git-sha1`, `git-sha1 = 40HEXDIG`
#[inline]
pub(crate) fn git_obj(input: &mut &str) -> Rule<ObjectId> {
    let start = *input;
    let len = span_within(input.as_bytes(), [*b"09", *b"AF", *b"af"]);
    let digits = input.next_slice(len);
    if !ends_segment(input) {
        return Err(Stop::at(ErrorKind::InvalidIdCharacter(Id::Object), input));
    }
    let digits = digits
        .as_bytes()
        .try_into()
        .map_err(|_| Stop::counted(ErrorKind::IdLength(Id::Object), start, len))?;
    Ok(ObjectId::from_checked(digits))
}

/// `rad-cob-type = rad-cob-label 1*( "." rad-cob-label )`
#[inline]
pub(crate) fn rad_cob_type<'i>(input: &mut &'i str) -> Rule<CobType<'i>> {
    let dot_label = || preceded('.', rad_cob_label);
    let later_labels = repeat(0.., dot_label()).map(|()| ());
    let name = (rad_cob_label, require(dot_label(), ErrorKind::InvalidCobType), later_labels)
        .take()
        .parse_next(input)?;
    if ends_segment(input) {
        Ok(CobType(name))
    } else {
        Err(Stop::at(ErrorKind::InvalidCobType, input))
    }
}

/// `rad-cob-label = 1*( ALPHA / DIGIT ) *( "-" 1*( ALPHA / DIGIT ) )`
#[inline]
fn rad_cob_label(input: &mut &str) -> Rule<()> {
    let word = |input: &mut &str| match generic::run(&CharSet::ALPHANUMERIC, input) {
        "" => Err(Stop::at(ErrorKind::InvalidCobType, input)),
        _ => Ok(()),
    };
    separated(1.., word, '-').parse_next(input)
}

#[inline]
fn ends_segment(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(['/', '?', '#'])
}

#[inline]
fn is_delimiter(c: char) -> bool {
    matches!(c, '/' | '?' | '#' | '@' | ':')
}

#[inline]
fn token_len(text: &str) -> usize {
    let plain = span_within(text.as_bytes(), [*b"09", *b"AZ", *b"az"]);
    text[plain..].find(is_delimiter).map_or(text.len(), |rest| plain + rest)
}
