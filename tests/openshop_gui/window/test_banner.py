from solver.formats.files.notes import Notes


def test_a_short_note_whose_list_is_cut_offers_to_show_all(window):
    notes = Notes()
    for name in "ABCDEFGHI":
        notes.add("Left out: {}.", name)
    window.banner.show_notes(notes.sentences)
    assert not window.banner.more.isHidden()
    window.banner.show_notes(["Left out: A."])
    assert window.banner.more.isHidden()
