//! Fills in a URI template, or matches a URI against one.

use clap::Parser;
use rfc3986_core::template::{Template, Variables};
use serde_json::json;
use smallweb_cli::Outcome;
use std::io::{self, Write};
use std::process::ExitCode;

/// Expands an RFC 6570 template, such as '/tides{/area*}{?pier}'.
#[derive(Parser)]
pub(crate) struct Options {
    /// The template. Quote it, since a shell reads braces
    template: String,
    /// A name that is given more than once is a list
    #[arg(value_name = "NAME=VALUE", value_parser = pair)]
    values: Vec<(String, String)>,
    /// Leave the variables that have no value, and print a template
    #[arg(long)]
    partial: bool,
    /// Print the values with which the template gives this URI, as JSON
    #[arg(long = "match", value_name = "URI", conflicts_with_all = ["values", "partial"])]
    uri: Option<String>,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.into(), value.into())).ok_or("write NAME=VALUE")
}

pub(crate) fn run(options: &Options) -> Outcome {
    let template = Template::parse(&options.template)?;
    if let Some(uri) = &options.uri {
        let found = template.matches(uri).ok_or("the URI does not match the template")?;
        let value = |name| match (found.get_text(name), found.get_list(name)) {
            (Some(text), _) => json!(text),
            (_, Some(items)) => json!(items),
            _ => json!(found.get_pairs(name)),
        };
        let all: serde_json::Value = found.names().map(|name| (name, value(name))).collect();
        writeln!(io::stdout(), "{}", crate::shown::printable_json(&all.to_string()))?;
        return Ok(ExitCode::SUCCESS);
    }
    let mut variables = Variables::new();
    for (name, value) in &options.values {
        if !template.variables().any(|known| known == name) {
            return Err(format!("the template has no variable {name}").into());
        }
        let all = options.values.iter().filter(|(other, _)| other == name).map(|(_, value)| value);
        let is_list = all.clone().count() > 1;
        variables = if is_list { variables.list(name, all) } else { variables.text(name, value) };
    }
    let filled = if options.partial {
        template.expand_partial(&variables)?.into()
    } else {
        template.expand(&variables)?
    };
    writeln!(io::stdout(), "{filled}")?;
    Ok(ExitCode::SUCCESS)
}
