from openshop_gui.dialogs.generate import GenerateDialog


def test_the_generator_never_shows_no_jobs(window):
    dialog = GenerateDialog(window)
    shown = [form.fields["jobs"].text() for form in dialog.forms]
    assert "automatic" in shown
    assert "0" not in shown
