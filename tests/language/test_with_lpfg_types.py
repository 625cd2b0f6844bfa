"""C++ where it meets L+C: modules that hold pointers, and the names of lpfgall.h."""

import lplusc

END = "derivation length: 3;"


def test_a_module_may_hold_a_pointer_into_the_heap(engine):
    model = lplusc.loads(
        f"""struct Cell {{ int age; Cell *parent; std::string name; }};
        module A(Cell *); module B(int); axiom: A(new Cell()) B(0); {END}
        A(c): {{ c->age++; }}
        A(c) < B(n): {{ std::vector<int> v(2, c->age); produce B(n + v[1]); }}""",
        engine=engine,
    )
    assert str(model.run().string) == 'A("&") B(6)'


def test_global_objects_end_after_the_end_block_and_stay_in_the_outcome(capfd):
    loud = 'struct L { int n; std::vector<int> v; ~L() { printf("%d ", n); } };'
    rest = f"L a = {{1, {{2}}}}; std::vector<L> b(1); module A; axiom: A; {END}"
    outcome = lplusc.loads(f'{loud} {rest} End: {{ printf("end "); }}').run()
    assert capfd.readouterr().out == "end 0 1 "
    assert outcome.globals["a"] == {"n": 1, "v": [2]}


def test_a_model_may_define_the_vector_operators_and_names_of_lpfg():
    model = lplusc.loads(f"""#define NOAUTOOVERLOAD
        #include <lpfgall.h>
        V3f operator+(V3f a, V3f b) {{ return V3f(a.x + b.x + 100, 0, 0); }}
        V3f operator*(float k, const V3f &b) {{ return V3f(k, 0, 0); }}
        template <class T> T first(const V3t<T> &v) {{ return v.x; }}
        struct MouseStatus {{ int own; }}; typedef int V2tf; int CameraPosition = 4;
        V2tf TabletStatus() {{ MouseStatus m = {{CameraPosition}}; return m.own; }}
        #if defined(__linux__) && defined(LINUX) && __GNUC__ == 12
        V3t<float> v(1, 2, 2);
        #endif
        float x = first(v + 2.f * v) + v.Length() + TabletStatus();
        module A; axiom: A; {END}""")
    assert model.run().globals["x"] == 110
