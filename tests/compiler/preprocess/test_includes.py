from pathlib import Path

from tests.compiler.preprocess.running import expanded, messages, run


def write(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def test_search_order_and_embedding(tmp_path: Path) -> None:
    files = {
        "model/common.h": "#pragma once\nof_model\n",
        "model/sub/a.h": '#include "b.h"\n#include "../common.h"\n',
        "model/sub/b.h": "__FILE__\n",
        "library/common.h": "of_library\n",
        "library/tools.h": '#include "common.h"\n',
    }
    write(tmp_path, files)
    text = '#define H "sub\\a.h"\n#include H\n#include <tools.h>\n#include "common.h"\n'
    places = {"folder": tmp_path / "model", "include_dirs": [tmp_path, tmp_path / "library"]}
    result = run(text, **places)
    keys = ["sub/a.h", "sub/b.h", "common.h", "<I2>/tools.h", "<I2>/common.h"]
    assert list(result.includes) == keys
    assert [Path(file.name).name for file in result.files[:3]] == ["m.l", "a.h", "b.h"]
    assert expanded(text, **places) == '"b.h" of_model of_library'
    assert expanded(text, embedded=result.includes) == '"b.h" of_model of_library'
    assert "cannot find" in messages(text, embedded={}, **places)[0]


def test_a_local_file_may_have_a_standard_name(tmp_path: Path) -> None:
    write(tmp_path, {"time.h": "mine"})
    text = '#include "time.h"\n#include <time.h>\n#include "math.h"'
    assert expanded(text, folder=tmp_path) == "mine"


def test_a_missing_file_is_the_last_word(tmp_path: Path) -> None:
    assert messages("#include <lpfgal.h>\n#error later", folder=tmp_path) == [
        "1: error: cannot find the included file lpfgal.h; did you mean lpfgall.h?"
    ]


def test_a_binary_file_is_reported_where_it_is_included(tmp_path: Path) -> None:
    write(tmp_path, {"a.h": "\0" * 9})
    assert messages('\n#include "a.h"', folder=tmp_path) == [
        "2: error: cannot include a.h: this is a binary file, not L+C source"
    ]


def test_limits(tmp_path: Path) -> None:
    write(tmp_path, {f"{n}.h": f'#include "{n + 1}.h"\n' * 2 for n in range(30)})
    write(tmp_path, {"30.h": "", "self.h": '#include "self.h"'})
    assert "deeper than the limit of 40" in messages('#include "self.h"', folder=tmp_path)[0]
    assert "the limit of 1,000 times" in messages('#include "0.h"', folder=tmp_path)[0]
