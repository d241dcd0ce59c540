"""Fetches a file that someone sent, without letting the token or the memory run away."""

from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError
from urllib.parse import urljoin
from urllib.request import HTTPRedirectHandler, HTTPSHandler, Request, build_opener

from bot.slack.api import SlackApi, SlackRefusal, SlackUnavailable
from bot.slack.hosts import takes_token

__all__ = ["TooLarge", "download"]

_MOST_REDIRECTS = 3


class TooLarge(Exception):
    def __init__(self, limit: int) -> None:
        super().__init__(f"over {limit} bytes")
        self.limit = limit


class _StayPut(HTTPRedirectHandler):
    """urllib would follow a redirect anywhere, and take the token along."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


def download(api: SlackApi, url: str, max_bytes: int) -> bytes:
    opener = build_opener(_StayPut(), HTTPSHandler(context=api.tls))
    for _ in range(1 + _MOST_REDIRECTS):
        if not takes_token(url, api.base_url):
            raise SlackRefusal("not_stored_by_slack")
        request = Request(url, headers={"Authorization": f"Bearer {api.token}"})
        try:
            with opener.open(request, timeout=api.timeout) as response:
                return _content(response, max_bytes)
        except HTTPError as error:
            error.close()
            if error.code == 429 or error.code >= 500:
                raise SlackUnavailable(f"http_{error.code}") from None
            if error.code >= 400 or "Location" not in error.headers:
                raise SlackRefusal(f"http_{error.code}") from None
            url = urljoin(url, error.headers["Location"])
        except (OSError, HTTPException) as error:
            raise SlackUnavailable(type(error).__name__) from None
    raise SlackRefusal("too_many_redirects")


def _content(response: HTTPResponse, max_bytes: int) -> bytes:
    content = response.read(max_bytes + 1)
    if len(content) > max_bytes:
        raise TooLarge(max_bytes)
    # A download that broke off would pass for a shorter list.
    if response.length:
        raise SlackUnavailable("incomplete_download")
    # Without the files:read scope, Slack answers with its sign-in page and status 200.
    is_page = content[:200].lstrip().lower().startswith((b"<!doctype html", b"<html"))
    if is_page or response.headers.get_content_type() == "text/html":
        raise SlackRefusal("sign_in_page")
    return content
