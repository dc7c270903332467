//! Turns posted text into an ActivityPub note, as a server does when somebody writes a post.

use axum::extract::{DefaultBodyLimit, State};
use axum::http::header;
use axum::response::IntoResponse;
use axum::{Router, routing::post};
use clap::Parser;
use fediverse_id::Finder;
use fediverse_id::rfc3986_core::percent::{self, Set};
use fediverse_id::webfinger::PlainHttp;
use std::sync::Arc;
use tokio::task::JoinSet;
use uri_fetch::AsyncClient;

/// Answers a POST of plain text to /notes with a note's HTML and tags, on 127.0.0.1.
///
/// Try it with `--home 127.0.0.1:3000 --dev` beside webfinger-serve.
#[derive(Parser)]
struct Args {
    /// The port, or 0 for any free one.
    #[arg(long, default_value_t = 3001)]
    port: u16,
    /// The server of a mention without a host, and of the hashtags' pages.
    #[arg(long)]
    home: String,
    /// Ask over plain HTTP, and dial local addresses too.
    #[arg(long)]
    dev: bool,
    /// Never ask this host. It can be given many times.
    #[arg(long)]
    block: Vec<String>,
}

/// Each mention costs requests, so one post may not have any number looked up.
const MAX_LOOKUPS: usize = 20;
const MAX_POST_LEN: usize = 16 << 10;

struct App {
    home: String,
    scheme: &'static str,
    client: AsyncClient,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::process::ExitCode {
    examples::finish(serve(Args::parse()).await)
}

async fn serve(Args { port, home, dev, block }: Args) -> examples::Outcome {
    let client = AsyncClient::builder()
        .allow_local_addresses(dev)
        .fediverse_plain_http(if dev { PlainHttp::Always } else { PlainHttp::Never })
        .refuse_hosts(move |host| block.iter().any(|blocked| blocked.eq_ignore_ascii_case(host)))
        .build_async()?;
    let app = Arc::new(App { home, scheme: if dev { "http" } else { "https" }, client });
    let listener = tokio::net::TcpListener::bind(("127.0.0.1", port)).await?;
    println!("http://{}/notes", listener.local_addr()?);
    let routes =
        Router::new().route("/notes", post(note)).layer(DefaultBodyLimit::max(MAX_POST_LEN));
    axum::serve(listener, routes.with_state(app)).await?;
    Ok(std::process::ExitCode::SUCCESS)
}

async fn note(State(app): State<Arc<App>>, text: String) -> impl IntoResponse {
    let finder = Finder::new().local(true);
    let (mut accounts, mut lookups) = (finder.accounts(&text, &app.home), JoinSet::new());
    for target in accounts.targets().iter().take(MAX_LOOKUPS).cloned() {
        let client = app.client.clone();
        lookups.spawn(async move {
            Some((client.fediverse(&target).await.ok()?.to_addressee()?, target))
        });
    }
    for (addressee, target) in lookups.join_all().await.into_iter().flatten() {
        accounts.insert(&target, addressee);
    }

    let post = finder.render(
        &text,
        |mention| accounts.get(mention),
        |tag| {
            Some(format!(
                "{}://{}/tags/{}",
                app.scheme,
                app.home,
                percent::encode(&tag.key(), Set::Unreserved)
            ))
        },
    );
    let note = serde_json::json!({"type": "Note", "content": post.html(), "tag": post.tags()});
    ([(header::CONTENT_TYPE, "application/activity+json")], note.to_string())
}
