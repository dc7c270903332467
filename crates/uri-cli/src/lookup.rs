//! Looks up a Fediverse account or a Cabal address.

use cabal_uri::CabalUri;
use clap::Parser;
use fediverse_id::Target;
use fediverse_id::webfinger::PlainHttp;
use smallweb_cli::Network;
use smallweb_cli::{Outcome, printable};
use std::io::{self, Write};
use std::process::ExitCode;
use uri_fetch::{Client, DEFAULT_TIMEOUT, Error};

/// Finds the account behind a Fediverse handle or web address, or the key behind a Cabal domain.
#[derive(Parser)]
pub(crate) struct Options {
    /// @name@host, !group@host or the URL of a profile or actor; or a cabal address or domain
    address: String,
    /// Also dial loopback and private addresses
    #[arg(long)]
    allow_local: bool,
    /// For a cabal, fall back to plain HTTP
    #[arg(long)]
    allow_http: bool,
    /// For an account, use plain HTTP from the start, as --proxy does for .onion and .i2p
    #[arg(long)]
    plain_http: bool,
    #[command(flatten)]
    network: Network,
}

type Rows = Vec<(&'static str, Option<String>)>;

pub(crate) fn run(options: &Options) -> Outcome {
    let plain_http = match (options.plain_http, options.network.has_proxy()) {
        (true, _) => PlainHttp::Always,
        (false, true) => PlainHttp::OnionAndI2p,
        (false, false) => PlainHttp::Never,
    };
    let client = (options.network.builder(DEFAULT_TIMEOUT)?)
        .allow_local_addresses(options.allow_local)
        .cabal_plain_http(options.allow_http)
        .fediverse_plain_http(plain_http)
        .build()?;
    let address = &options.address;
    let rows =
        if is_account(address) { account(&client, address) } else { cabal(&client, address) }?;
    for (name, value) in rows {
        if let Some(value) = value {
            writeln!(io::stdout(), "{name:12}{}", printable(&value))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn is_account(address: &str) -> bool {
    let lower = address.to_ascii_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| lower.contains(mark));
    let is_only_a_target =
        Target::parse(address).is_ok() && CabalUri::parse_lenient(address).is_err();
    !has(&["cabal:", "cbl:"]) && (has(&["@", "＠", "acct:", "http:", "https:"]) || is_only_a_target)
}

fn account(client: &Client, handle: &str) -> Result<Rows, Error> {
    let account = client.fediverse(handle)?;
    Ok(vec![
        ("handle", Some(account.id().to_string())),
        (
            "guess",
            account.is_guess().then(|| {
                "the server would not show the actor, so the handle is only a guess".into()
            }),
        ),
        ("unconfirmed", account.unconfirmed_subject().map(ToString::to_string)),
        ("actor", account.actor().map(String::from)),
        ("profile", account.profile_page().map(String::from)),
    ])
}

fn cabal(client: &Client, address: &str) -> Result<Rows, Error> {
    let found = client.cabal(address)?;
    let source = match found.file() {
        Some(_) if found.used_plain_http() => ".well-known/cabal, over plain HTTP",
        Some(_) => ".well-known/cabal",
        None if found.ttl().is_some() => "a TXT record",
        None => "the address itself",
    };
    Ok(vec![
        ("cabal", Some(found.uri().to_string())),
        ("ttl", found.ttl().map(|ttl| format!("{ttl:?}"))),
        ("from", Some(source.into())),
    ])
}
