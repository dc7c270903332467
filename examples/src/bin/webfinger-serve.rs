//! Serves WebFinger and host-meta with axum.

use axum::extract::{RawQuery, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::{Router, routing::get};
use clap::Parser;
use fediverse_id::webfinger::{ActorKind, HostMeta, Jrd, MEDIA_TYPE, Params};
use fediverse_id::{Error, FediverseId, Uri};

/// Answers for the person `wren`, the group `pottery`, the bot `tides` and the server itself, over plain HTTP on 127.0.0.1.
#[derive(Parser)]
struct Args {
    /// The port, or 0 for any free one.
    #[arg(long, default_value_t = 3000)]
    port: u16,
}

/// In place of a database: each account's name, kind and path.
const ACCOUNTS: [(&str, ActorKind, &str); 3] = [
    ("wren", ActorKind::Person, "u/wren"),
    ("pottery", ActorKind::Group, "c/pottery"),
    ("tides", ActorKind::Service, "u/tides"),
];

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::process::ExitCode {
    examples::finish(serve(Args::parse()).await)
}

async fn serve(args: Args) -> examples::Outcome {
    let listener = tokio::net::TcpListener::bind(("127.0.0.1", args.port)).await?;
    let host = listener.local_addr()?.to_string();
    let meta = HostMeta::new(&format!("http://{host}/.well-known/webfinger?resource={{uri}}"))?;
    let (xml, json) = (meta.to_xml(), meta.to_json());
    let app = Router::new()
        .route("/.well-known/webfinger", get(webfinger))
        .route("/.well-known/host-meta", get(async || reply(200, HostMeta::XML_MEDIA_TYPE, xml)))
        .route("/.well-known/host-meta.json", get(async || reply(200, "application/json", json)));
    println!("http://{host}/.well-known/webfinger?resource=acct:wren@{host}");
    axum::serve(listener, app.with_state(host)).await?;
    Ok(std::process::ExitCode::SUCCESS)
}

async fn webfinger(State(host): State<String>, RawQuery(query): RawQuery) -> Response {
    match answer(&host, &query.unwrap_or_default()) {
        Ok(Some(jrd)) => reply(200, MEDIA_TYPE, jrd.to_bytes()),
        Ok(None) => reply(404, "text/plain; charset=utf-8", "no such account"),
        Err(error) => reply(400, "text/plain; charset=utf-8", error.to_string()),
    }
}

fn answer(host: &str, query: &str) -> Result<Option<Jrd>, Error> {
    let params = Params::parse(query)?;
    if params.is_about_instance(host) {
        return Jrd::for_instance(host, &Uri::parse(format!("http://{host}/actor"))?).map(Some);
    }
    let target = match params.target() {
        // A URI of another kind is a sound question, about something that is not here.
        Err(_) if Uri::parse(params.resource()).is_ok() => return Ok(None),
        target => target?,
    };
    for (name, kind, path) in ACCOUNTS {
        let id = FediverseId::new(name, host)?;
        if target.id().is_some_and(|asked| asked.eq_ignore_case(&id)) {
            let url = Uri::parse(format!("http://{host}/{path}"))?;
            let jrd = Jrd::for_account(&id)?.with_actor(kind, &url).with_profile_page(kind, &url);
            let mut jrd = jrd
                .with_subscribe_template(&format!("http://{host}/follow?u={{uri}}"))?
                .with_intent("Create", &format!("http://{host}/share?text={{content}}"))?;
            jrd.links.retain(|link| params.wants(link));
            return Ok(Some(jrd));
        }
    }
    Ok(None)
}

/// Scripts on any site may read the reply, be it an error.
fn reply(status: u16, media_type: &'static str, body: impl IntoResponse) -> Response {
    let headers = [(header::CONTENT_TYPE, media_type), (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*")];
    (StatusCode::from_u16(status).expect("a valid status"), headers, body).into_response()
}
