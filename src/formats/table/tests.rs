use itertools::Itertools;

use super::write::text_cell;
use super::*;

fn show(text: &str, options: &Options) -> String {
    let datum = |datum: &Datum| match datum {
        Datum::Exact(number) => number.to_string(),
        Datum::Float(number) => format!("{number:?}"),
        Datum::Formula(text) | Datum::Word(text) => text.clone(),
        Datum::Text(text) => format!("{text:?}"),
    };
    match read(text, options) {
        Ok(table) => table.rows.iter().map(|row| row.iter().map(datum).join(" ")).join(" | "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    for text in [
        "0 1.5\n2 -1234.5",
        "t,v\n0,1.5\n\n2,-1234.5\n,\n",
        "Run 5\n\nrate,44100\nt,v\ns,V\n0,1.5\n2,−1234.5\n",
        "Run 5 of 7\n0\t1.5\n2\t-1.2345e3\n",
        "sep=;\nt;v;\n0;1,5;\n2;-1.234,5;\n",
        "t;v\n0;1,5\n2;-1\u{a0}234,5\n",
        "\"t\", \"v\"\n\"0\", \"1.5\"\n\"2\", \"-1,234.5\"\n",
        "```\n# t v\n0\u{a0}1,5\n# pause\n2 -1,2345×10³\n```\n",
    ] {
        assert_eq!(show(text, &Options::default()), "0 1.5 | 2 -1234.5", "{text}");
    }
}

#[test]
fn values_stay_what_they_are() {
    let text = "123456789012345678901234567890 -2/6 1.5b3 1-2*%i a \"b \"\"c\"\"\" 2024-01-05";
    let expected =
        "123456789012345678901234567890 -1/3 1.5b3 1-2*%i a \"b \\\"c\\\"\" \"2024-01-05\"";
    assert_eq!(show(text, &Options::default()), expected);
    assert_eq!(show("1 2 3\n4\n5 6", &Options::default()), "1 2 3 | 4 | 5 6");
    assert_eq!(text_cell("=1+1"), "\"'=1+1\"");
    assert_eq!(show(&text_cell("=1+1"), &Options::default()), "\"=1+1\"");
}

#[test]
fn a_column_is_chosen_by_name_or_number() {
    let text = "when,Volts ,note\n2024-01-05,1,ok\n2024-01-06,2,\n";
    let column = |column| show(text, &Options { column: Some(column), ..Options::default() });
    assert_eq!(column(Column::Name("volts".to_owned())), "1 | 2");
    assert_eq!(column(Column::Number(2)), "1 | 2");
    assert_eq!(column(Column::Number(4)), "line 2 has nothing in column 4");
    assert_eq!(
        column(Column::Name("v".to_owned())),
        "no column is named `v`; the header has when, Volts, note"
    );
}

#[test]
fn doubt_is_an_error_that_names_the_line() {
    for (text, start) in [
        ("t,v\nn/a,1\n2,3\n", "line 2, column 1: `n/a` is not"),
        ("t,v\nabout 0,1\n2,3\n", "line 2, column 1: `about 0` is not"),
        ("t,v\n,1\n2,3\n", "line 2, column 1 is empty"),
        ("t,v\n1,\n2,3\n4,5\n", "line 2 has nothing in column 2"),
        ("v\nNaN\n2\n", "line 2, column 1: `NaN` is not"),
        ("v\nabout 0\n2\n3\n", "line 2, column 1: `about` is not"),
        ("#DIV/0!\n2\n", "line 1, column 1: `#DIV/0!` is not"),
        ("1 (2)\n3 (4)\n", "line 1, column 2: `(2)` is not"),
        ("t,v\n1,2\nTotal,2\n3,4", "line 3, column 1: `Total` is not"),
        ("t,v\n1,1,234.5\n", "line 2 has 3 value(s), and line 1 has 2"),
        ("1;1,234\n", "line 1: in `1,234` the mark may be"),
        ("1;1.234\n", "line 1: in `1.234` the mark may be"),
        ("1;1.5\n2;2,5", "line 1 has a decimal point, and line 2"),
        ("v\n1,5\n2,25\n", "line 2: `1,5` may be one number or two"),
        ("1\u{a0}234\n", "line 1: the no-break space"),
        ("1,\"2\n", "line 1: a `\"` is never closed"),
        ("1e999\n", "line 1, column 1: `1e999` is not"),
    ] {
        let message = show(text, &Options::default());
        assert!(message.starts_with(start), "{text}: {message}");
    }
}

#[test]
fn options_settle_what_is_ambiguous() {
    let text = "1,234\n2,500\n";
    let marked = |mark| show(text, &Options { decimal_mark: Some(mark), ..Options::default() });
    assert_eq!(marked(DecimalMark::Comma), "1.234 | 2.5");
    assert_eq!(marked(DecimalMark::Point), "1234 | 2500");
    assert_eq!(show(text, &Options { named_csv: true, ..Options::default() }), "1 234 | 2 500");
}

#[test]
fn any_text_is_read_or_refused() {
    let pieces = [
        "1", "234", ".", ",", ";", "\t", " ", "\u{a0}", "\n", "\n", "\"", "#", "-", "e", "b", "/",
        "0", "é", "²", "%i", "NaN", "sep=",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..16)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let column = random.bool().then(|| Column::Number(random.usize(1..3)));
        let chosen = column.is_some();
        if let Ok(table) = read(&text, &Options { column, rectangular: true, ..Options::default() })
        {
            assert!(table.rows.iter().map(Vec::len).all_equal(), "{text:?}");
            assert!(table.rows.iter().all(|row| !chosen || row.len() == 1), "{text:?}");
        }
    }
}
