use super::editor::Editor;
use super::text::PartText;
use crate::ops::ascii_host::host_in;
use crate::ops::iri::push_as_uri;
use crate::parse::layout::{Charset, Components};
use crate::percent::Set;
use crate::{Authority, Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::net::Ipv6Addr;

/// One part of the authority, and its new value.
pub(crate) enum Edit<'a> {
    User(PartText<'a>),
    Password(Option<PartText<'a>>),
    NoUserinfo,
    Host(&'a dyn Display),
    Port(Option<u16>),
}

pub(crate) fn set_authority(mut editor: Editor<'_>, authority: Option<&str>) -> Result<(), Error> {
    // It may come from an IRI.
    let authority = authority.map(|authority| match editor.charset {
        Charset::Unicode => authority.into(),
        Charset::Ascii => {
            let mut ascii = String::new();
            push_as_uri(&mut ascii, authority);
            ascii
        }
    });
    editor.store(Components { authority: authority.as_deref(), ..editor.parts() }.join()?);
    Ok(())
}

pub(crate) fn edit(editor: Editor<'_>, edit: Edit<'_>) -> Result<(), Error> {
    let old = editor.parts().authority.map(Authority::new);
    let userinfo = old.and_then(|old| old.userinfo());
    let mut user = userinfo.map(|userinfo| userinfo.user().to_string());
    let mut password = userinfo.and_then(|it| it.password()).map(|text| text.to_string());
    let mut host = old.map(|old| old.host_str().into());
    let mut port = old.and_then(|old| old.port_str()).map(String::from);
    match edit {
        Edit::User(new) => user = Some(new.encode(Set::User, editor.charset)),
        Edit::Password(new) => password = new.map(|new| new.encode(Set::Password, editor.charset)),
        Edit::NoUserinfo => (user, password) = (None, None),
        Edit::Host(new) => host = Some(checked_host(new, editor.charset)?),
        Edit::Port(new) => port = new.map(|new| new.to_string()),
    }
    let joined =
        join_authority(user.as_deref(), password.as_deref(), host.as_deref(), port.as_deref())?;
    set_authority(editor, joined.as_deref())
}

pub(crate) fn checked_host(host: &dyn Display, charset: Charset) -> Result<String, Error> {
    let host = host.to_string();
    let address = host.split_once('%').map_or(&*host, |(address, _)| address);
    match address.parse::<Ipv6Addr>() {
        Ok(_) if address == host => Ok(format!("[{host}]")),
        Ok(_) => Err(Error::new(ErrorKind::ZoneId, address.len()..host.len())),
        Err(_) => host_in(&host, charset).map(Cow::into_owned),
    }
}

pub(crate) fn join_authority(
    user: Option<&str>,
    password: Option<&str>,
    host: Option<&str>,
    port: Option<&str>,
) -> Result<Option<String>, Error> {
    let Some(host) = host else {
        let is_bare = user.is_none() && password.is_none() && port.is_none();
        return if is_bare { Ok(None) } else { Err(Error::new(ErrorKind::MissingHost, 0..0)) };
    };
    let mut authority = String::from(user.unwrap_or(""));
    authority.extend(password.into_iter().flat_map(|password| [":", password]));
    authority.extend(user.or(password).map(|_| "@"));
    authority.push_str(host);
    authority.extend(port.into_iter().flat_map(|port| [":", port]));
    Ok(Some(authority))
}
