"""Steps a search in the window."""


def step(user, iterations):
    """From the start of a new search."""
    document = user.window.document
    user.press("F9")
    user.wait_until(lambda: document.live and document.live.moment and not document.live.preparing)
    while (done := document.live.iterations) < iterations:
        user.press("F9")
        user.wait_until(lambda done=done: document.live.iterations > done)
