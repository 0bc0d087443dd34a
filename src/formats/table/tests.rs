use itertools::Itertools;

use super::*;

fn datum(cell: &Datum) -> String {
    match cell {
        Datum::Exact(number) => number.to_string(),
        Datum::Float(number) => format!("{number:?}"),
        Datum::Complex(parts) => format!("<{},{}>", datum(&parts[0]), datum(&parts[1])),
        Datum::Formula(text) | Datum::Word(text) => text.clone(),
        Datum::Text(text) => format!("{text:?}"),
        Datum::Nothing => "_".to_owned(),
    }
}

/// The rows, and after a `?` each line in doubt.
fn show(text: &str, options: &Options) -> String {
    match read(text, options) {
        Ok(table) => {
            let rows =
                table.rows.iter().map(|(_, row)| row.iter().map(datum).join(" ")).join(" | ");
            rows + &table.doubtful_lines.iter().map(|line| format!(" ?{line}")).join("")
        }
        Err(error) => error.to_string(),
    }
}

fn check(options: &Options, cases: &[(&str, &str)]) {
    let results = cases.iter().map(|(text, expected)| (text, expected, show(text, options)));
    let wrong = results.filter(|(_, expected, found)| found != **expected).collect_vec();
    assert!(wrong.is_empty(), "{wrong:#?}");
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
        let shown = show(text, &Options::default());
        assert_eq!(shown.split(" ?").next(), Some("0 1.5 | 2 -1234.5"), "{text}");
    }
}

#[test]
fn values_stay_what_they_are() {
    let text = "123456789012345678901234567890 -2/6 1.5b3 1-2*%i a \"b \"\"c\"\"\" 2024-01-05";
    let expected =
        "123456789012345678901234567890 -1/3 1.5b3 1-2*%i a \"b \\\"c\\\"\" \"2024-01-05\"";
    assert_eq!(show(text, &Options::default()), expected);
    assert_eq!(show("1 2 3\n4\n5 6", &Options::default()), "1 2 3 | 4 | 5 6");
    check(
        &Options::default(),
        &[
            (
                "\"'=1+1\" \"'007\" \"'tis\" 'nan '(x+1) '(''f())",
                "\"=1+1\" \"007\" \"'tis\" nan x+1 \"'(''f())\"",
            ),
            ("\"007\",1\n\"120\",2\n", "\"007\" 1 | \"120\" 2"),
            ("\"01\",\"1\",\"\"\n\"\",\"\",\"\"\n\"12\",\"2\",\"\"\n", "1 1 | 12 2"),
            ("\"\"\n", "\"\""),
            ("a\n\"\"\nb\n", "a | \"\" | b"),
            ("'tis,1\n'twas,'x\n", "\"'tis\" 1 | \"'twas\" x"),
            ("a,\"\"\nb,1\nc,2\n", "b 1 | c 2 ?1"),
            ("some,1\nnone,2\n", "some 1 | none 2"),
        ],
    );
}

#[test]
fn numbers_are_read_as_other_programs_write_them() {
    check(
        &Options::default(),
        &[
            ("1+2i,3-4.5i\n-2i,1e-3+1E+2i\n", "<1,2> <3,-4.5> | <0,-2> <0.001,100.0>"),
            (" (1.0e+00+2.0e+00j)  (1.5e+00+-2.0e-01j)\n", "<1.0,2.0> <1.5,-0.2>"),
            ("z =\n\n   1.0000 + 2.0000i  -3.0000 - 0.5000i\n", "<1.0,2.0> <-3.0,-0.5>"),
            ("1,5+2,5i;1-i\n", "<1.5,2.5> <1,-1>"),
            ("i j\n1 -2j\n", "1 <0,-2>"),
            ("0xff, 0X1b,\n-0x10, 0x10000000000000000,\n", "255 27 | -16 18446744073709551616"),
            ("[1, 2.5,\n 3]\n", "1 2.5 3"),
            ("[1,234]", "1 234"),
            ("# m\n[[1,2],[3,4]];\n", "1 2 | 3 4"),
            ("[[1 2]\n [3 4]]", "1 2 | 3 4"),
            ("[1 2; 3 4]", "1 2 | 3 4"),
            ("[1. +2.j 3.5-1.j]", "<1,2> <3.5,-1>"),
            ("[[\"t\",\"v\"],\n[1,2]]", "1 2"),
            ("[s] [V]\n1 2\n", "1 2"),
        ],
    );
}

#[test]
fn the_exports_of_instruments_are_read_without_a_warning() {
    let audacity = "sample-data.txt   1 channel (mono)\n\
        Sample Rate: 44100 Hz. Sample values on linear scale.\n\
        Length processed: 2 samples 0.00005 seconds.\n\
        Peak amplitude: 0.50000 (linear) -6.02060 dB.  Unweighted RMS: -9.03 dB.\n\
        DC offset: 0.25000 linear, -12.04 dB.\n\n\n";
    check(
        &Options::default(),
        &[
            (&format!("{audacity}0.00000\n0.50000\n"), "0.0 | 0.5"),
            (&format!("{audacity}0.00000\t0.1\n0.50000\t0.2\n"), "0.0 0.1 | 0.5 0.2"),
            ("Length processed: 3 samples, 0.1 seconds.\n\n0.0,0.5,1.0\n", "0.0 0.5 1.0"),
            (
                "; Sample Rate 8000\n; Channels 1\n       0    0.5 \n0.000125   -0.5 \n",
                "0 0.5 | 0.000125 -0.5",
            ),
            (
                "X,CH1,Start,Increment,\nSequence,Volt,-6.0e-03,1.0e-05\n0,2.4e-01,\n1,0.25,\n",
                "0 0.24 | 1 0.25",
            ),
            ("t,v,n\nms,mV,\n0,1.5,7\n", "0 1.5 7"),
            ("n,v\n,(V)\n0,1.5\n", "0 1.5"),
            ("x-axis,1\nsecond,Volt\n-1.0E-03,+2.0E-02\n", "-0.001 0.02"),
            ("t  v\n-- ---\n0  1\n", "0 1"),
            ("#####\n### 2024\n#t,v\n0,1.5\n# 1,2\n#no more\n", "0 1.5"),
            (";t;v\n;1;2\n", "1 2"),
        ],
    );
}

#[test]
fn a_row_that_may_be_data_is_read_or_named() {
    check(
        &Options::default(),
        &[
            ("#1,10\n#2,20\n", "\"#1\" 10 | \"#2\" 20"),
            ("id,v\n#1,10\nb,20\n", "\"#1\" 10 | b 20"),
            ("a,b\n#c,d\n", "a b | \"#c\" d"),
            ("#f00,red\n#0f0,green\n", "\"#f00\" red | \"#0f0\" green"),
            ("t,v\nOVLD,\n1,2\n", "1 2 ?2"),
            ("#1,10\n2,2.5\n", "2 2.5 ?1"),
            ("1 10\n#2 20\n", "1 10 ?2"),
            ("a,1\n# of b,2\n", "a 1 ?2"),
            ("1\n#NV\n#####\n2\n", "1 | 2 ?2 ?3"),
            ("OVLD\n1\n", "1 ?1"),
            ("v\nbad\nworse\n1\n", "1 ?2 ?3"),
            ("t,v\n,OVLD\n1,2\n", "1 2 ?2"),
            ("name,v\na,\nm,\nb,2\n", "b 2 ?2 ?3"),
            ("a,\nb,2\n", "b 2 ?1"),
            ("12:00,low\n12:01,2\n", "\"12:01\" 2 ?1"),
            ("de ad be ef\n01 02 03 04\n", "1 2 3 4 ?1"),
            ("a,1\n\"\"\nb,2\n", "a 1 | b 2 ?2"),
        ],
    );
}

#[test]
fn mixed_columns_are_read_as_they_are() {
    let mixed = Options { mixed: true, rectangular: true, ..Options::default() };
    let text = "t,v\n#1,OVLD\n,NaN\n3,\n#SPILL!,1.5\n";
    let rows = "\"#1\" OVLD | _ NaN | 3 _ | \"#SPILL!\" 1.5";
    assert_eq!(show(text, &mixed), format!("t v | {rows}"));
    assert_eq!(show(text, &Options { skip: 1, ..mixed.clone() }), rows);
    let column = Some(Column::Name("v".to_owned()));
    assert_eq!(show(text, &Options { column, ..mixed }), "OVLD | NaN | _ | 1.5");
}

#[test]
fn skipped_lines_are_not_looked_at_but_counted() {
    check(
        &Options { skip: 2, ..Options::default() },
        &[
            ("1 \"\n2;3\nt,v\n4,5.5\n", "4 5.5"),
            ("1\n2\n3,4.5\n,5\n", "line 4, column 1 is empty"),
            ("1\n", ""),
        ],
    );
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
        ("#SPILL!,1\n2,3.5\n", "line 1, column 1: `#SPILL!` is not"),
        ("#####,1\n2,3.5\n", "line 1, column 1: `#####` is not"),
        ("\"\"\n1\n", "line 1, column 1 is empty"),
        ("\"1\"\n\"\"\n", "line 2, column 1 is empty"),
        ("[-inf]\n-6.0\n", "line 1, column 1: `[-inf]` is not"),
        ("(nan+nanj)\n(1+2j)\n", "line 1, column 1: `(nan+nanj)` is not"),
        ("[0 1 ... 9]", "line 1, column 3: `...` is not"),
        ("[1,,2]", "line 1, column 2 is empty"),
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
        "0", "é", "²", "%i", "NaN", "sep=", "[", "]", "i", "+", "0x", "'", "(", ")", "v", "\"\"",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20_000 {
        let text: String =
            (0..random.usize(..16)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let column = random.bool().then(|| Column::Number(random.usize(1..3)));
        let chosen = column.is_some();
        let options =
            Options { column, rectangular: true, mixed: random.bool(), ..Options::default() };
        if let Ok(table) = read(&text, &options) {
            assert!(table.rows.iter().map(|(_, row)| row.len()).all_equal(), "{text:?}");
            assert!(table.rows.iter().all(|(_, row)| !chosen || row.len() == 1), "{text:?}");
        }
    }
}
