"""The stored table is the one that lark builds from the grammar."""

from lplusc.compiler.parse import table


def test_the_stored_table_is_current():
    is_current = table.STORED.read_text() == table.stored_text()
    assert is_current, "the grammar has changed: run `make table`"
