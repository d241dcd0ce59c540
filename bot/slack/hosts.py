"""Which of the addresses that arrive in a payload the app will call."""

from urllib.parse import urlsplit

__all__ = ["takes_responses", "takes_token"]

_SLACK_DOMAINS = (".slack.com", ".slack-gov.com")


def takes_token(url: str, api_url: str) -> bool:
    """Slack's own hosts over TLS, or the very server that SLACK_API_URL names."""
    place = _place(url)
    return place is not None and (_is_slack(place) or place == _place(api_url))


def takes_responses(url: str, api_url: str) -> bool:
    """A response carries no token, so any port of the API's host will do."""
    place, api = _place(url), _place(api_url)
    return place is not None and api is not None and (_is_slack(place) or place[:2] == api[:2])


def _is_slack(place: tuple[str, str, int]) -> bool:
    scheme, host, port = place
    return (scheme, port) == ("https", 443) and f".{host}".endswith(_SLACK_DOMAINS)


def _place(url: str) -> tuple[str, str, int] | None:
    try:
        parts = urlsplit(url)
        port = parts.port or (443 if parts.scheme == "https" else 80)
    except ValueError:
        return None
    # Parsers disagree on where the host is when these are present.
    if not parts.hostname or "@" in parts.netloc or "\\" in parts.netloc:
        return None
    return parts.scheme, parts.hostname, port
