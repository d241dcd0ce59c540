"""The Slack app. Listeners store a request and acknowledge it; the crew answers it and posts."""
