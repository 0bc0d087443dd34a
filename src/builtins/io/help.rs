//! Help at the prompt, and the reference page, both from the built-ins' own descriptions.

use itertools::Itertools;

use crate::eval::{Body, Builtin, Session, Topic};
use crate::expr::{Expr, Result, Symbol};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("help([name])", help)
        .about("Prints a first guide and the list of topics, or describes a name or a topic.")
        .examples(&[("help()", "done")]),
    Builtin::form("describe(name, [manner])", describe)
        .about(
            "Describes a function, an option or a topic, as `? name` does. With the manner \
             `inexact` it lists all that mention a word, as `?? word` does. Gives whether any was found.",
        )
        .examples(&[("describe(load)", "true"), ("describe(\"script\", inexact)", "true")]),
    Builtin::form("example(name)", example)
        .about("Prints the examples of a built-in, each with its value. The session is not changed.")
        .examples(&[("example(load)", "done")]),
    Builtin::function("apropos(word)", apropos)
        .about("The names, built in or the user's, that contain a word.")
        .examples(&[("apropos(\"batch\")", "[batch,batchload]")]),
];

const GUIDE: &str = "\
Type an expression and press Enter. A final $ hides its value; % is the last.

  expand((x+10)^3)                   multiply out
  p: poly([1,2,3], x)$ p^100         fast polynomials; `:` assigns
  f(n) := sum(k^2, k, 1, n)          define a function
  myfft(4, [a,b,c,d], %i)            transform; constants are %i, %pi and %e
  plot2d(sin(x)/x, [x,-20,20])       draw

  ? name         describes a function, an option or a topic
  ?? word        searches the descriptions
  example(name)  shows examples

Tab completes, Ctrl-R searches the history, Ctrl-C stops work, Ctrl-D leaves.
";

const REFERENCE_LEAD: &str = "\
# Reference

Every built-in function and option. In a signature, brackets mark an optional argument and `...`
any number more. The tests run every example. `twiddle --reference` writes this page.
";

#[derive(Debug, thiserror::Error)]
#[error("nothing built in is called `{name}`; {}", advice(name, *nearest))]
struct UnknownName {
    name: String,
    nearest: Option<&'static str>,
}

fn advice(name: &str, nearest: Option<&str>) -> String {
    match nearest {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("`?? {name}` searches the descriptions"),
    }
}

/// The name that `typed` is a slip of the fingers away from.
pub fn nearest_name<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let slips = if typed.len() < 8 { 1 } else { 2 };
    let candidates = names.filter(|name| name.len().abs_diff(typed.len()) <= slips);
    let distances =
        candidates.map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name));
    distances
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

fn unknown(s: &Session, name: &str) -> UnknownName {
    UnknownName {
        name: name.to_owned(),
        nearest: nearest_name(name, s.builtins().map(Builtin::name)),
    }
}

fn topics(s: &Session) -> impl Iterator<Item = &'static Topic> + use<> {
    s.topics.iter().copied().flatten()
}

fn entries(s: &Session, name: &str) -> Vec<&'static Builtin> {
    let name = Symbol::from_operator(name);
    s.builtin(name).into_iter().chain(s.builtin_variable(name)).collect()
}

/// Breaks text at spaces, to fit the terminal.
fn wrapped(s: &Session, text: &str, indent: usize) -> String {
    const WIDEST: usize = 100;
    let width = s
        .terminal()
        .and_then(|terminal| terminal.size)
        .map_or(WIDEST, |(columns, _)| columns.min(WIDEST));
    let (mut lines, mut used) = (String::new(), 0);
    for word in text.split(' ') {
        let length = word.chars().count();
        if used > 0 && used + 1 + length >= width {
            lines.push('\n');
            used = 0;
        }
        let gap = if used == 0 { indent } else { 1 };
        lines += &format!("{:gap$}{word}", "");
        used += gap + length;
    }
    lines + "\n"
}

/// The signature of a function, or an option with its first value.
fn heading(s: &Session, builtin: &Builtin) -> String {
    match builtin.body {
        Body::Variable(initial) => format!("{}: {}", builtin.signature, s.text(&initial())),
        _ => builtin.signature.to_owned(),
    }
}

fn examples_text(builtin: &Builtin, indent: &str) -> String {
    let example =
        |(input, value): &(&str, &str)| format!("{indent}(%i) {input};\n{indent}(%o) {value}\n");
    builtin.examples.iter().map(example).collect()
}

fn help(s: &mut Session, args: &[Expr]) -> Result {
    if args.is_empty() {
        let titles = wrapped(s, &topics(s).map(|topic| topic.title).join("; "), 2);
        s.write(&format!("{GUIDE}\nTopics, as in `? loading scripts`:\n{titles}"))?;
    } else {
        describe(s, args)?;
    }
    Ok(Expr::DONE)
}

fn describe(s: &mut Session, args: &[Expr]) -> Result {
    let name = s.bare_text(args[0].unary(crate::expr::sym::QUOTE).unwrap_or(&args[0]));
    let is_search = args.get(1).is_some_and(|manner| manner.contains(&Expr::symbol("inexact")));
    let text = if is_search { search(s, &name) } else { description(s, &name) };
    match (text.is_empty(), is_search) {
        (true, true) => s.write(&format!("No description mentions `{name}`.\n"))?,
        (true, false) => s.warn(unknown(s, &name)),
        (false, _) => s.write(&text)?,
    }
    Ok((!text.is_empty()).into())
}

/// What `? name` prints; empty if nothing has that name.
pub fn description(s: &Session, name: &str) -> String {
    let entry = |builtin: &Builtin| {
        format!(
            "{}\n{}{}",
            heading(s, builtin),
            wrapped(s, builtin.about, 2),
            examples_text(builtin, "    ")
        )
    };
    let own =
        s.function(Symbol::new(name)).map(|own| format!("You have defined {:#}\n", own.definition));
    let text: String = own.into_iter().chain(entries(s, name).into_iter().map(entry)).collect();
    if !text.is_empty() {
        return text;
    }
    let is_named = |topic: &&Topic| {
        !name.is_empty() && topic.title.to_lowercase().starts_with(&name.to_lowercase())
    };
    topics(s)
        .filter(is_named)
        .map(|topic| format!("{}\n{}", topic.title, summaries(s, topic.builtins.iter())))
        .collect()
}

/// Those with the word in their name come first.
fn search(s: &Session, word: &str) -> String {
    let word = word.to_lowercase();
    let (named, others): (Vec<_>, Vec<_>) =
        s.builtins().partition(|builtin| builtin.name().to_lowercase().contains(&word));
    let mentioning =
        others.into_iter().filter(|builtin| builtin.about.to_lowercase().contains(&word));
    summaries(s, named.into_iter().chain(mentioning))
}

/// Each signature, with the first sentence of its description.
fn summaries(s: &Session, builtins: impl Iterator<Item = &'static Builtin>) -> String {
    let summary = |builtin: &Builtin| {
        let sentence = builtin.about.split_inclusive(". ").next().unwrap_or_default();
        format!("  {}\n{}", builtin.signature, wrapped(s, sentence.trim_end(), 6))
    };
    builtins.map(summary).collect()
}

fn example(s: &mut Session, args: &[Expr]) -> Result {
    let name = s.bare_text(&args[0]);
    let entries = entries(s, &name);
    if entries.is_empty() {
        return Err(unknown(s, &name).into());
    }
    let text: String = entries.iter().map(|builtin| examples_text(builtin, "")).collect();
    s.write(&if text.is_empty() { description(s, &name) } else { text })?;
    Ok(Expr::DONE)
}

fn apropos(s: &mut Session, args: &[Expr]) -> Result {
    let word = s.bare_text(&args[0]).to_lowercase();
    let defined =
        s.defined_names().filter(|&name| s.function(name).is_some() || s.array(name).is_some());
    let own = s.user_variables().chain(defined).map(Symbol::name);
    let names = s
        .builtins()
        .map(|builtin| builtin.name().into())
        .chain(own)
        .filter(|name| name.to_lowercase().contains(&word));
    Ok(Expr::list(names.sorted().dedup().map(|name| Expr::symbol(&name))))
}

/// The reference page, in Markdown.
pub fn reference_page(s: &Session) -> String {
    let link = |topic: &Topic| {
        let anchor = topic
            .title
            .to_lowercase()
            .replace(|letter: char| !letter.is_alphanumeric() && !" -_".contains(letter), "");
        format!("- [{}](#{})\n", topic.title, anchor.replace(' ', "-"))
    };
    let mut page = format!("{REFERENCE_LEAD}\n{}", topics(s).map(link).join(""));
    for topic in topics(s) {
        page += &format!("\n## {}\n", topic.title);
        for builtin in topic.builtins {
            page += &format!("\n**`{}`** {}\n", heading(s, builtin), builtin.about);
            if !builtin.examples.is_empty() {
                page += &format!("\n{}", examples_text(builtin, "    "));
            }
        }
    }
    page
}
