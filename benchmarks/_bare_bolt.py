"""The baseline: a Bolt app with its defaults, which commits one row and posts two ready-made messages.

It has the same web server and the same SQLite settings as the real app. It computes nothing.
"""

import json
import logging
import os
import sys

from slack_bolt import App
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_sdk import WebClient
from sqlmodel import Field, Session, SQLModel, create_engine
from waitress.server import create_server


class Asked(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    user: str
    text: str


def serve() -> None:
    logging.basicConfig(level=logging.ERROR)
    parent, reply = json.loads(os.environ["MESSAGES"])
    engine = create_engine("sqlite:///bare.db", connect_args={"timeout": 30})
    with engine.connect() as connection:
        connection.exec_driver_sql("PRAGMA journal_mode = WAL")
    SQLModel.metadata.create_all(engine)
    app = App(client=WebClient(os.environ.pop("SLACK_BOT_TOKEN"), os.environ["SLACK_API_URL"]))

    @app.command("/coupling")
    def coupling(ack, command, client):
        ack()
        with Session(engine) as session:
            session.add(Asked(user=command["user_id"], text=command["text"]))
            session.commit()
        posted = client.chat_postMessage(channel=command["channel_id"], **parent)
        client.chat_postMessage(channel=command["channel_id"], thread_ts=posted["ts"], **reply)

    server = create_server(SlackRequestHandler(app), host="127.0.0.1", port=0, threads=16)
    print(json.dumps({"event": "serving", "port": int(server.effective_port)}), file=sys.stderr, flush=True)
    server.run()


if __name__ == "__main__":
    serve()
