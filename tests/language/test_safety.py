"""What is undefined in C++ ends the run, on the model's line."""

import pytest

import lplusc

# One model holds them all, so that it is compiled once.
FAULTS = [
    ("std::vector<int> v(3); n = v[3];", "index 3 is out of range for a container of 3"),
    ("std::vector<int> v; v.pop_back();", "pop_back was called on an empty vector"),
    ("std::vector<int> v(1); int *p = &v[0]; v.resize(99); n = *p;", "after its memory was freed"),
    ("std::vector<int> v(2), w(2); v.erase(w.begin());", "does not point into the vector"),
    ("std::vector<int> v; v.at(1);", "nothing caught an exception of type out_of_range"),
    ("std::vector<int> v(-1);", "size is negative"),
    ("std::list<int> l; n = l.front();", "at the end()"),
    ("Node *p = 0; n = p->value;", "a null pointer was used"),
    (
        "Node *p = new Node; int *v = &p->value; delete p; new Node; n = *v;",
        "after its memory was freed",
    ),
    ("Node *p = new Node; delete p; delete p;", "already freed"),
    ("int *p = new int[4]; free(p + 1);", "that new or malloc did not give"),
    ("Node here; delete &here;", "that new or malloc did not give"),
    ("int *p = (int *) malloc(8); p[2] = 1;", "index 2 is out of range for an array of 2"),
    ("for (;;) new char[1 << 20];", "the heap of 64 MiB has no room"),
    ("void (*f)() = 0; f();", "a null function pointer"),
    ('try { throw std::runtime_error("why"); } catch (int) {}', "of type runtime_error (why)"),
    ('char c; sscanf("12", "%d", &c);', "out of range"),
    ('const char *f = n ? "" : "%s"; char t[9]; sprintf(t, n ? t : f, 1.5);', "not of the kind"),
    ('FILE *f = fopen("absent", "r"); fgetc(f);', "the file is not open"),
    ('system("echo hello");', "--allow-exec"),
]
HEAD = "struct Node { Node *next; int value; }; int which, n; module A; axiom: A; derivation length: 0;"


@pytest.fixture(scope="module")
def faulty():
    cases = (f"if (which == {number}) {{ {text} }}" for number, (text, _) in enumerate(FAULTS))
    return lplusc.loads(HEAD + " Start: {\n" + "\n".join(cases) + "}")


@pytest.mark.parametrize("number", range(len(FAULTS)), ids=[text for text, _ in FAULTS])
def test_a_fault_names_the_models_line(faulty, number, monkeypatch):
    monkeypatch.setenv("LPLUSC_MAX_HEAP", "64")
    with pytest.raises(lplusc.RunError) as fault:
        faulty.run(set={"which": number})
    assert str(fault.value).startswith(f"model.l:{number + 2}:")
    assert FAULTS[number][1] in str(fault.value)


def test_system_runs_where_it_is_allowed(faulty, capfd):
    faulty.run(set={"which": len(FAULTS) - 1}, allow_exec=True)
    assert capfd.readouterr().out == "hello\n"


def test_the_message_of_a_slip_names_the_way_to_go_on():
    body = "int a[2] = {1, 2}; std::vector<int> v; v.reserve(2); v[1] = 5; a[2] = 9; n = a[1] + a[n + 2] + v[1];"
    text = f"{HEAD} int forgetful() {{ }} Start: {{ forgetful(); {body} }}"
    with pytest.raises(lplusc.RunError, match="(?s)out of range.*-D LPLUSC_LENIENT"):
        lplusc.loads(text).run()
    text += 'End: { char t[9]; sprintf(t, "%d%s", 1.5 + forgetful()); n += t[0] - 48; }'
    outcome = lplusc.loads(text, defines={"LPLUSC_LENIENT": 1}).run()
    assert outcome.globals["n"] == 7
    assert "out of range, and the run went on (4 times)" in "".join(outcome.warnings)
