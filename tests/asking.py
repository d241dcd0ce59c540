"""Talking to the bot in tests, through the same entry as every surface."""

from bot.conversation import ThreadState, respond

FAN = "7.5 cv 1750 rpm centrifugal fan 18h 16 starts"


def thread(*messages):
    """The JSON reply to each message of one thread."""
    state, replies = ThreadState(), []
    for number, message in enumerate(messages):
        reply, state = respond(state, message).recorded_as(f"R{number}")
        replies.append(reply.to_json())
    return replies


def ask(*messages):
    return thread(*messages)[-1]


def result(family, *messages):
    (found,) = (result for result in ask(*messages)["results"] if result["family"] == family)
    return found


def sizes(*messages):
    """Each family's size, or its status where it has none."""
    return {result["family"]: result["size"] or result["status"] for result in ask(*messages)["results"]}


def check(candidate, name):
    (found,) = (check for check in candidate["checks"] if check["name"] == name)
    return found


def failed(result, size):
    rejected = [rejected for rejected in result["rejected"] if rejected["size"] == size][-1]
    return {check["name"] for check in rejected["checks"] if check["status"] == "fail"}


def said(result):
    return " ".join([*result["warnings"], *result["notes"], result["reason"] or ""])
