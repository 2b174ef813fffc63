from dataclasses import replace


def test_the_status_has_room_to_grow_and_never_widens_the_window(user, window, document, searching):
    least, label = window.minimumSizeHint().width(), window.status.activity
    for _ in range(50):
        document.progressed.emit()
    needed = label.fontMetrics().horizontalAdvance(label.text())
    assert needed < label.minimumWidth() < needed + 200 < max(least, window.width())


def test_compiling_in_mid_search_is_shown_and_the_plot_stays(user, window, document, searching):
    user.wait_until(lambda: document.live.iterations > 1000)
    document.set_live(replace(document.live, compiling=True))
    assert "Compiling" in window.status.activity.text()
    assert user.figures()["Search"] == "Compiling…"
    assert window.search.area.plot.series
