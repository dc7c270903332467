//! The `scorpion` command. Each subcommand is a module, with its options and a `run`.

mod convert;
mod get;
mod serve;

use clap::{ArgMatches, Command, CommandFactory, FromArgMatches};
use smallweb_cli::{Completions, finish};
use std::process::ExitCode;

fn command() -> Command {
    Command::new("scorpion")
        .about("Converts, serves, downloads and reads the pages of the Scorpion protocol")
        .version(env!("CARGO_PKG_VERSION"))
        .propagate_version(true)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            convert::Options::command().name("convert"),
            serve::Options::command().name("serve"),
            get::Options::command().name("get"),
            get::Options::for_browsing().name("browse"),
            Completions::command().name("completions"),
        ])
}

fn main() -> ExitCode {
    let all = command().get_matches();
    let (name, given) = all.subcommand().expect("one is required");
    match name {
        "convert" => finish(convert::run(&options(given))),
        "serve" => finish(serve::run(options(given))),
        "get" | "browse" => get::run(&options(given), given),
        _ => finish(options::<Completions>(given).print(command())),
    }
}

fn options<T: FromArgMatches>(given: &ArgMatches) -> T {
    T::from_arg_matches(given).unwrap_or_else(|error| error.exit())
}
