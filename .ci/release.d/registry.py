"""A Cargo registry on loopback, with a sparse index and the calls that publish and that list owners."""

import hashlib
import json
import struct
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

# Whoever publishes here.
LOGIN = "publisher"


class Registry(ThreadingHTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.entries: dict[str, dict] = {}
        self.archives: dict[str, bytes] = {}
        self.owners: dict[str, str] = {}
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def add(self, about: dict, archive: bytes) -> list[str]:
        """Gives the dependencies that the registry lacks, and adds the package only if there are none."""
        missing = [it["name"] for it in about["deps"] if not it.get("registry") and it["name"] not in self.entries]
        if not missing:
            self.archives[about["name"]], self.owners[about["name"]] = archive, LOGIN
            self.entries[about["name"]] = {
                "name": about["name"],
                "vers": about["vers"],
                "deps": [index_form(dependency) for dependency in about["deps"]],
                "cksum": hashlib.sha256(archive).hexdigest(),
                "features": about["features"],
                "yanked": False,
            }
        return missing


def index_form(dependency: dict) -> dict:
    alias = dependency.get("explicit_name_in_toml")
    renamed = {"name": alias, "package": dependency["name"]} if alias else {}
    return {**dependency, **renamed, "req": dependency["version_req"]}


class Handler(BaseHTTPRequestHandler):
    server: Registry

    def do_GET(self) -> None:
        name = self.path.rsplit("/", 1)[-1]
        if name == "config.json":
            self.reply(200, {"dl": self.server.url + "/archives/{crate}", "api": self.server.url})
        elif name == "owners":
            owner = self.server.owners.get(self.path.split("/")[-2])
            self.reply(200 if owner else 404, {"users": [{"id": 1, "login": owner}]} if owner else {"errors": [{"detail": "no such crate"}]})
        elif name not in self.server.entries:
            self.reply(404, {})
        else:
            self.reply(200, (self.server.archives if self.path.startswith("/archives/") else self.server.entries)[name])

    def do_PUT(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        (length,) = struct.unpack_from("<I", body)
        missing = self.server.add(json.loads(body[4 : 4 + length]), body[8 + length :])
        self.reply(400 if missing else 200, {"errors": [{"detail": f"unknown: {missing}"}]} if missing else {})

    def reply(self, status: int, content: dict | bytes) -> None:
        body = content if isinstance(content, bytes) else json.dumps(content).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass
