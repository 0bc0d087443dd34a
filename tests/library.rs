//! The public `Session`, as another program sees it.

use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};
use std::{io, thread};

use num_bigint::BigInt;
use num_rational::BigRational;
use twiddle::{Completeness, Error, ErrorKind, Event, Host, Parts, Script, Session, Value};

/// A session, and a line for each of its events.
fn watched() -> (Session, Receiver<String>) {
    let (sender, events) = channel();
    let session = Session::with_host(move |event: Event| {
        let _ = sender.send(match event {
            Event::Text(text) => format!("text {text}"),
            Event::ErrorText(text) => format!("errors {text}"),
            Event::Warning(warning) => format!("warning {:?} {warning}", warning.position()),
            Event::Hint(hint) => format!("hint {hint}"),
            Event::Picture(picture) => format!("picture {}", picture.svg()),
            _ => "unknown".to_owned(),
        });
    });
    (session, events)
}

fn answer(session: &mut Session, text: &str) -> String {
    session.eval(text).unwrap().to_string()
}

#[test]
fn each_statement_has_its_own_result() {
    let mut session = Session::new();
    let script = Script::new("demo", "a: 2$\n a/0; (1+; 2*pi; quit(3); a: 5;");
    let results: Vec<_> = session.run(script).collect();
    let [Ok(first), Err(division), Err(syntax), Ok(hinted), Err(quit)] = &results[..] else {
        panic!("{results:?}")
    };
    assert_eq!((first.label, &first.value, first.is_shown), (1, &2.into(), false));
    let span = division.span().unwrap();
    assert_eq!((span.script_name(), span.position()), ("demo", (2, 2)));
    assert_eq!(&span.script_text()[span.bytes()], "a/0");
    let kinds = [division, syntax, quit].map(Error::kind);
    assert_eq!(kinds, [ErrorKind::Evaluation, ErrorKind::Syntax, ErrorKind::Quit(3)]);
    assert!(hinted.hint.as_ref().unwrap().contains("%pi"));
    assert_eq!(session.get("a"), Some(2.into()));
}

#[test]
fn output_warnings_and_pictures_come_as_events() {
    let (mut session, events) = watched();
    let script = "print(1)$ errcatch(1/0)$ expnad(x)$ plot2d(x, [x,0,1])$ butterfly(2)$ printf(stderr, \"e\")";
    session.eval(script).unwrap();
    let starts = [
        "text 1\n",
        "warning Some((1, 20)) division by zero",
        "hint `expnad` is not defined; did you mean `expand`?",
        "picture <svg",
        "picture <svg",
        "errors e",
    ];
    let events: Vec<_> = events.try_iter().collect();
    assert_eq!(events.len(), starts.len(), "{events:?}");
    events
        .iter()
        .zip(starts)
        .for_each(|(event, start)| assert!(event.starts_with(start), "{event}"));
}

#[test]
fn an_option_that_is_not_heeded_warns_once() {
    let (mut session, events) = watched();
    session.eval("ratfac: false$ ratprint: false$ block([ratfac], 1)$").unwrap();
    assert_eq!(events.try_iter().count(), 0);
    session.eval("ratfac: true$ ev(x, ratfac)$ block([solveexplicit: true], 1)$").unwrap();
    let warnings: Vec<_> = events.try_iter().collect();
    assert!(matches!(&warnings[..], [a, b] if a.contains("ratfac") && b.contains("solveexplicit")));
}

#[test]
fn scripts_and_read_share_the_input_of_the_host() {
    struct Typist(Vec<&'static str>);

    impl Host for Typist {
        fn event(&mut self, _: Event) -> io::Result<()> {
            Ok(())
        }

        fn read(&mut self) -> io::Result<Option<String>> {
            Ok(self.0.pop().map(str::to_owned))
        }
    }

    let mut session = Session::with_host(Typist(vec!["20; n+1;", "n: read();"]));
    let values: Vec<_> = session.run_input().map(|result| result.unwrap().value).collect();
    assert_eq!(values, [20.into(), 21.into()]);
}

#[test]
fn input_that_keeps_failing_ends_its_statements() {
    struct Broken;

    impl Host for Broken {
        fn event(&mut self, _: Event) -> io::Result<()> {
            Ok(())
        }

        fn read(&mut self) -> io::Result<Option<String>> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }

    let mut session = Session::with_host(Broken);
    let kinds: Vec<_> =
        session.run_input().take(3).map(|result| result.unwrap_err().kind()).collect();
    assert_eq!(kinds, [ErrorKind::Io]);
}

#[test]
fn a_caller_may_hold_the_lock_of_standard_output() {
    let _lock = io::stdout().lock();
    assert_eq!(answer(&mut Session::new(), r#"printf(true, " ")$ 7"#), "7");
}

fn rebuilt(session: &mut Session, value: &Value) -> Value {
    let mut all = |values: Vec<Value>| values.iter().map(|part| rebuilt(session, part)).collect();
    let parts = match value.parts().unwrap() {
        Parts::List(items) => Parts::List(all(items)),
        Parts::Matrix(rows) => Parts::Matrix(rows.into_iter().map(all).collect()),
        Parts::Call(name, operands) => Parts::Call(name, all(operands)),
        Parts::Noun(name, operands) => Parts::Noun(name, all(operands)),
        Parts::Subscript(name, operands) => Parts::Subscript(name, all(operands)),
        atom => atom,
    };
    session.build(parts).unwrap()
}

#[test]
fn a_value_is_rebuilt_from_its_parts_in_another_session() {
    let (mut first, mut second) = (Session::new(), Session::new());
    let text = r#"[-2^100, 2/3, 1.5, true, "a\"b", %pi, {b,a}, matrix([1,x],[0,2]), matrix(), n!,
        sin(x)/sqrt(y)-1, expand((x+y)^9), a[i,2], 'diff(f(x),x), f[1](x), x<1]"#;
    let value = first.eval(text).unwrap();
    let copy = rebuilt(&mut second, &value);
    assert_eq!(copy, second.eval(text).unwrap());
    assert_eq!(copy, value);
    assert_ne!(copy, first.eval("[1]").unwrap());
    assert_eq!(second.set("v", &value).unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn values_are_set_got_and_passed() {
    let mut session = Session::new();
    let half = Value::from(BigRational::new_raw((-2).into(), (-4).into()));
    session.set("h", &half).unwrap();
    session.eval("f(a, b) := a*b + h").unwrap();
    let big = BigInt::from(10).pow(30);
    let value = session.call("f", &[big.clone().into(), half]).unwrap();
    assert_eq!(value.parts().unwrap(), Parts::Fraction(BigRational::new(big + 1, 2.into())));
    assert_eq!(session.call("+", &[1.into(), 0.5.into()]).unwrap(), 1.5.into());
    assert_eq!((session.get("unheard_of"), session.get("fpprec")), (None, Some(16.into())));
}

#[test]
fn unfit_values_are_refused() {
    let mut session = Session::new();
    let undefined = BigRational::new_raw(1.into(), 0.into());
    let ragged = Parts::Matrix(vec![vec![1.into()], vec![]]);
    let errors = [
        session.set("x", &f64::NAN.into()).unwrap_err(),
        session.set("x", &undefined.into()).unwrap_err(),
        session.set("%pi", &3.into()).unwrap_err(),
        session.set("fpprec", &0.into()).unwrap_err(),
        session.build(ragged).unwrap_err(),
        session.call("length", &[]).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::Evaluation), "{errors:?}");
    assert_eq!(session.get("x"), None);
}

#[test]
fn a_value_has_three_kinds_of_text() {
    let mut session = Session::new();
    let value = session.eval("fpprintprec: 3$ x^2 + float(1/3)").unwrap();
    assert_eq!(value.to_string(), "x^2+0.3333333333333333");
    assert_eq!(session.text(&value).unwrap(), "x^2+0.333");
    assert_eq!(session.tex(&value).unwrap(), "x^2+0.333");
    assert_eq!(session.layout(&value, 80, 0).unwrap().lines, [" 2", "x  + 0.333"]);
    let long = session.eval("makelist(i, i, 10^4)").unwrap();
    assert!(session.abridge(&long, 500, 100).unwrap().unwrap().ends.to_string().len() < 200);
    assert!(session.abridge(&value, 500, 100).unwrap().is_none());
}

#[test]
fn an_editor_gets_completions_help_and_completeness() {
    let mut session = Session::new();
    session.eval("expanse(n) := n").unwrap();
    let vocabulary = session.vocabulary();
    let (start, names) = vocabulary.completions("1+expan");
    assert!(start == 2 && names.contains(&"expand") && names.contains(&"expanse"));
    assert_eq!(vocabulary.signature("expanse("), Some("expanse(n)"));
    let states = ["f(1,", "f(1)", "f(1);"].map(|text| vocabulary.completeness(text));
    assert_eq!(states, [Completeness::Open, Completeness::Unterminated, Completeness::Terminated]);
    assert!(session.help("expand").unwrap().starts_with("expand("));
    assert_eq!(session.help("unheard_of"), None);
}

#[test]
fn a_session_moves_among_threads_and_its_values_outlive_it() {
    let mut session = Session::new();
    let value = session.eval("p: expand((x+1)^2)").unwrap();
    let shared = value.clone();
    let square = thread::spawn(move || session.call("*", &[shared.clone(), shared]).unwrap());
    assert_eq!(square.join().unwrap().to_string(), "(x^2+2*x+1)^2");
    assert_eq!(thread::spawn(move || value.to_string()).join().unwrap(), "x^2+2*x+1");
}

#[test]
fn a_session_on_the_calling_thread_stays_there() {
    let quiet = |_: Event| {};
    let value = Session::on_this_thread(quiet, |session| {
        assert_eq!(Session::on_this_thread(quiet, |_| ()).unwrap_err().kind(), ErrorKind::Usage);
        session.eval("a: x+1").unwrap()
    });
    let value = value.unwrap();
    assert_eq!(value.to_string(), "x+1");
    assert_eq!(Session::on_this_thread(quiet, |session| session.get("a")).unwrap(), None);
    let refusal = Session::on_this_thread(quiet, |session| session.set("b", &value)).unwrap();
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Usage);
    let elsewhere = thread::spawn(move || value.parts()).join().unwrap();
    assert_eq!(elsewhere.unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn an_interruption_stops_one_session_and_keeps_its_variables() {
    let ((mut first, first_events), (mut second, second_events)) = (watched(), watched());
    let (stop_first, stop_second) = (first.interrupter(), second.interrupter());
    thread::scope(|scope| {
        let endless = "a: 7$ print(0)$ errcatch(do 1)$ a: 8";
        let runs = [&mut first, &mut second].map(|session| scope.spawn(|| session.eval(endless)));
        let [first_run, second_run] = runs;
        [first_events, second_events].iter().for_each(|events| drop(events.recv().unwrap()));
        stop_first.interrupt();
        assert_eq!(first_run.join().unwrap().unwrap_err().kind(), ErrorKind::Interrupted);
        assert_eq!(answer(&mut Session::new(), "sum(i, i, 1, 100)"), "5050");
        assert!(!second_run.is_finished());
        stop_second.interrupt();
    });
    stop_first.interrupt();
    assert_eq!(answer(&mut first, "sum(a, i, 1, 10)"), "70");
}

#[test]
fn a_request_between_statements_stops_the_script() {
    let mut session = Session::new();
    let interrupter = session.interrupter();
    let mut statements = session.run(Script::new("demo", "1; 2; 3;"));
    statements.next().unwrap().unwrap();
    interrupter.interrupt();
    let kinds: Vec<_> = statements.map(|result| result.unwrap_err().kind()).collect();
    assert_eq!(kinds, [ErrorKind::Interrupted]);
}

#[test]
fn the_memory_limit_and_the_names_belong_to_a_session() {
    let (mut small, mut large) = (Session::new(), Session::new());
    small.set_max_memory(1_000_000);
    let work = "length(makelist(0, 10^5))";
    assert_eq!(small.eval(work).unwrap_err().kind(), ErrorKind::Memory);
    assert_eq!(answer(&mut large, work), "100000");
    small.eval("g1").unwrap();
    assert_eq!([&mut small, &mut large].map(|session| answer(session, "gensym()")), ["g2", "g1"]);
}

#[test]
fn a_host_can_show_values_while_their_session_works() {
    let slot = Arc::new(Mutex::new(None::<Value>));
    let (sender, shown) = channel();
    let held = slot.clone();
    let mut session = Session::with_host(move |_: Event| {
        sender.send(held.lock().unwrap().as_ref().map(Value::to_string)).unwrap();
    });
    *slot.lock().unwrap() = Some(session.eval("x+1").unwrap());
    session.eval("print(0)").unwrap();
    assert_eq!(shown.recv().unwrap().as_deref(), Some("x+1"));
}

#[test]
fn a_loaded_file_gives_what_it_gives_when_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = "2+3$ 7$ print(%, %th(2), _)$ rat(a+1)$ print(rat(z+1)*a)$ print(rat(a+1)*z)$";
    std::fs::write(&file, text).unwrap();
    let (mut session, events) = watched();
    let script = session.read_script(&file).unwrap();
    session.run(script).for_each(|result| drop(result.unwrap()));
    let when_run: String = events.try_iter().collect();
    let (mut session, events) = watched();
    assert_eq!(answer(&mut session, &format!("99$ (load({:?}), %)", file.path())), "99");
    assert_eq!(events.try_iter().collect::<String>(), when_run);
    assert!(when_run.starts_with("text 7 5 7\n"));
}

#[test]
fn killed_labels_are_gone_and_their_names_still_work() {
    let mut session = Session::new();
    session.eval("10$ 20$ keep: '%o1$ kill(labels)$ fresh: 30$ 40$").unwrap();
    let left = "[%o1, ev(keep), %o2, %o5, fresh, %th(1), labels(%o)]";
    assert_eq!(answer(&mut session, left), "[%o1,%o1,%o2,30,30,40,[%o6,%o5,%o4]]");
    session.eval("f() := 1/0").unwrap();
    (0..100).for_each(|_| drop(session.eval("kill(labels)").unwrap()));
    assert_eq!(session.eval("\n\nf()").unwrap_err().position(), Some((1, 8)));
}
