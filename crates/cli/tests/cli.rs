//! The command as a user meets it.

mod common;

use common::run;
use insta::assert_snapshot;
use monic::domains::SeededRng;
use serde_json::Value;
use std::process::Command;

/// Each command, with its arguments split at `|`, and all that it prints.
fn transcript(commands: &[&str]) -> String {
    let show = |command: &&str| {
        let output = run(&command.split('|').collect::<Vec<_>>(), b"");
        assert_eq!(output.status.success(), output.stderr.is_empty(), "{command}");
        format!("$ {command}\n{}{}", String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr))
    };
    commands.iter().map(show).collect()
}

#[test]
fn answers() {
    assert_snapshot!(transcript(&[
        "factor|x^10 - 1",
        "factor|-x^2 + 2|--extension|√2",
        "factor|x^4 + 1|--domain|gf(3)|--json",
        "expand|(x + y)^3|--modulus|3",
        "gcd|x^2 - y^2|(x + y)^2|x^3 + y^3",
        "lcm|4|6",
        "div|x^3 + 1|2x - 1",
        "resultant|x^2 + y^2 - 1|x - y",
        "discriminant|a*x^2 + b*x + c",
        "sqf|x^3 - x^2 - x + 1",
        "cancel|(x^2 - 1)/(x^2 + x)|--latex",
        "apart|1/(x^3 - x)",
        "groebner|x^2 + y^2 - 1|x*y - 2|--order|grevlex",
        "solve|x^2 = 2|y^2 = x|--digits|6",
        "solve|x^2 + 1|--real",
        "solve|x*y",
        "solve|x^2 = 2|(y - 1/x)^2|--exact",
        "solve|a*x^2 + b*x + c|--gens|x|--latex",
        "solve|x*(y - 1)|x*(z^2 - y - x)|--components",
        "solve|sqrt(x) = a|--gens|x|--json",
        "roots|(x^3 - x)/(x - 1)",
        "solve|x|x - 1|--json",
        "roots|x^3 - 2|--digits|8",
        "roots|x^4 - 2x^2|--real|--digits|25",
        "roots|x^3 - 2|--exact",
        "minpoly|sqrt(2) + cbrt(3)",
    ]));
}

#[test]
fn errors() {
    assert_snapshot!(transcript(&[
        "factor|x^2 +* 1",
        "expand|1,5*x",
        "expand|1/2x",
        "expand|9^9^9^9",
        "expand|2^100|--limit|integer_bits=50",
        "factor|x|--domain|GF(0)",
        "factor|x|--domain|GF(1)",
        "factor|x|--domain|QQ<a: a^2 - 1>",
        "factor|x|--gens|x,x",
        "factor|x|--modulus|5|--gaussian",
        "factor|x^2 - 1|--modulus|6",
        "div|x",
        "roots|0",
        "minpoly|pi|--json",
        "factor|x^9 + x + 1|--timeout|0",
        "factor",
        "factor|--file|missing.txt",
    ]));
}

#[test]
fn files_read_the_same_in_every_form() {
    let clean = run(&["groebner", "x^2 - y", "2*y^2 - 1", "--domain", "QQ"], b"").stdout;
    let utf16: Vec<u8> = "\u{feff}x² − y\r\n2y² = 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [&b"# a system\n[x^2 -\n y, 2y^2 - 1]\n"[..], b"x,y\n0\nx^2\n-y,2*y^2-1\n", &utf16] {
        assert_eq!(run(&["groebner", "--domain", "QQ"], input).stdout, clean);
    }
    assert_eq!(run(&["groebner"], b"y,x\n7\nx^2-y\n").stdout, b"y + 6*x**2\n");
}

#[test]
fn the_plot_has_each_root_and_its_labels() {
    let path = format!("{}/roots.svg", env!("CARGO_TARGET_TMPDIR"));
    assert!(run(&["roots", "x^5 - x - 1", "--plot", &path], b"").status.success());
    let picture = std::fs::read_to_string(path).unwrap();
    assert!(picture.matches("<circle").count() == 5 && picture.contains("Imaginary part"));
}

#[test]
fn a_deadline_ends_hopeless_work_and_a_batch_goes_on() {
    let hopeless = "x^200000 + x^777 + 5*x + 3";
    let output = run(&["factor", hopeless, "--modulus", "1000003", "--timeout", "0.2"], b"");
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains("time limit"));

    let slow =
        serde_json::json!({"op": "factor_list", "args": [hopeless], "options": {"modulus": 1000003, "timeout": 0.2}});
    let quick = serde_json::json!({"op": "gcd", "args": ["x^2 - 1", "x - 1"]});
    let output = run(&["batch"], format!("{slow}\n{quick}\n").as_bytes());
    let replies: Vec<Value> = serde_json::Deserializer::from_slice(&output.stdout).into_iter().flatten().collect();
    assert_eq!(replies[0]["error"]["kind"], "Interrupted");
    assert_eq!(replies[1]["result"], "x - 1");
}

#[test]
fn the_memory_cap_refuses_a_result_before_it_is_built() {
    for (power, fits) in [("(x + y + z + 1)^5", true), ("(x + y + z + 1)^200", false), ("(3*x + 1)^100000", false)] {
        let output = run(&["expand", power, "--limit", "bytes=1000000", "--json"], b"");
        let printed = [output.stdout, output.stderr].concat();
        assert_eq!(output.status.success(), fits, "{power}");
        assert_eq!(String::from_utf8_lossy(&printed).contains("LimitExceeded"), !fits, "{power}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(env!("CARGO_BIN_EXE_monic")).args(["expand", "x"]).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn batch_answers_every_line_however_damaged() {
    let request =
        br#"{"id": [1], "op": "factor_list", "args": ["2*x**2 - 2"], "options": {"gens": ["x"], "domain": "QQ[a]"}}"#;
    let (rng, alphabet) = (&mut SeededRng::new(1), b"x12*-()[]{}\",:/ .\xff");
    let damage = |_| {
        let mut line = request.to_vec();
        line[rng.below(request.len() as u64) as usize] = alphabet[rng.below(alphabet.len() as u64) as usize];
        line
    };
    let lines: Vec<_> = (0..500).map(damage).chain([request.to_vec()]).collect();
    let printed = String::from_utf8(run(&["batch"], &lines.join(&b'\n')).stdout).unwrap();
    let replies: Vec<Value> = printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(replies.len() == lines.len() && replies.iter().all(|reply| reply["error"]["kind"] != "InternalError"));
    assert_eq!(format!("{} {}", replies[500]["id"], replies[500]["result"]), r#"[1] ["2",[["x - 1",1],["x + 1",1]]]"#);
}

#[test]
fn files_of_other_solvers_are_read() {
    let system = run(&["groebner", "x^2 - y", "2*y^2 - 1", "--domain", "QQ"], b"").stdout;
    for input in [
        " 2\nx**2\n- y;\n2*y**2 - 1;\n\nTITLE : a test; of notes\n",
        "x, y,\n0,\nx^2-y,\n2*y^2-1\n",
        "eqs = {x^2 == y, 2 y^\\\n2 == 1};\n",
    ] {
        assert_eq!(run(&["groebner", "--domain", "QQ"], input.as_bytes()).stdout, system, "{input}");
    }
    assert_eq!(run(&["roots", "--exact", "--gaussian"], b"1\nx - 2*i;").stdout, b"2*I\n");
    for (input, polynomial) in [
        ("! a comment\ndri\n0\n2\n-2\n0\n1\n", "x**2 - 2"),
        ("scq 0 9 2\n9 1 2 0 1\n0 3 1 -1 4", "x**9/2 + 3 - I/4"),
        ("drf\n10\n1\n1.5e-1\n2d0\n", "2*x + 3/20"),
        ("Degree=2;\nMonomial;\nReal;\nRational;\n\n1/2\n0\n3 ! the leading one\n", "3*x**2 + 1/2"),
        ("Sparse; Degree = 5; Integer;\n5 1 0\n0 0 -1\n", "x**5 - I"),
    ] {
        assert_eq!(run(&["expand"], input.as_bytes()).stdout, run(&["expand", polynomial], b"").stdout, "{input}");
    }
}

#[test]
fn files_that_would_be_misread_are_refused() {
    for (command, input, cause) in [
        ("solve", "x,y\n0\nx^2-y\ny^2-1\n", "line 3: a comma is missing"),
        ("solve", "3\nx - y;\nx + y;\n", "but 2 end in a semicolon"),
        ("solve", "<?xml version=\"1.0\"?>\n<INTPS/>", "XML"),
        ("groebner", "// a system\nideal i = x, y;\n", "Singular"),
        ("groebner", "with(Groebner):\nF := [x, y]:\n", "Maple"),
        ("groebner", "P<x,y> := PolynomialRing(Rationals(), 2);\n", "Magma"),
        ("roots", "1\n-3\n2\n", "list of numbers"),
        ("roots", "[1 -3.5 2]", "list of numbers"),
        ("roots", "dri\n0\n2\n1\n1\n", "ends before the real coefficient of x^2"),
    ] {
        let message = String::from_utf8(run(&[command], input.as_bytes()).stderr).unwrap();
        assert!(message.contains(cause), "{input}: {message}");
    }
}

#[test]
fn options_are_honoured_or_refused() {
    let result = |operation: &str, arguments: &str, options: &str| {
        let request = format!(r#"{{"op": "{operation}", "args": {arguments}, "options": {{{options}}}}}"#);
        let reply: Value = serde_json::from_slice(&run(&["batch"], request.as_bytes()).stdout).unwrap();
        reply.get("result").unwrap_or(&reply["error"]["kind"]).to_string()
    };
    assert_eq!(result("nroots", r#"["x^3 - 2"]"#, r#""real": true, "digits": 3"#), r#"[["1.26","0"]]"#);
    assert_eq!(result("complex_intervals", r#"["x^2 + 1"]"#, r#""real": true"#), "[]");
    assert_eq!(result("complex_intervals", r#"["x^2 + 1"]"#, r#""inf": "1 - I", "sup": "2 + I""#), "[]");
    assert_eq!(result("legendre_poly", "[2]", r#""domain": "ZZ""#), r#""3*x**2/2 - 1/2""#);
    assert_eq!(result("legendre_poly", "[2]", r#""modulus": 5"#), r#""4*x**2 + 2""#);
    assert_eq!(result("eval", r#"["x", 100000000000000000001]"#, ""), r#""100000000000000000001""#);
    assert_eq!(result("gcd", r#"["(x - 1/3)*(x + 0.5)", "3*x - 1"]"#, ""), r#""1.0*x - 0.3333333333333333""#);
    for (operation, option) in [("nroots", r#""inf": 0"#), ("roots", r#""real": true"#), ("minpoly", r#""modulus": 5"#)]
    {
        assert_eq!(result(operation, r#"["2"]"#, option), r#""OptionError""#, "{operation}");
    }
    let printed =
        transcript(&["roots|x^2 - 0.0625|--real|--digits|1", "apart|2/(x^2 + 1)|--full", "roots|x^(2^40)|--exact"]);
    assert!(printed.contains("-0.3\n0.3\n") && printed.contains("I/(x + I)") && printed.contains("too many to list"));
}

#[test]
fn matrices_are_read_in_every_form() {
    for arguments in [
        &["[[x, -2], [3, x + 1]]"][..],
        &["((x, -2), (3, (x + 1)))"],
        &["x,-2", "3,x+1"],
        &["[x -2; 3 x + 1]"],
        &["Matrix([[x, -2],\n [3, x + 1]])"],
        &["m = {{x, -2}, {3, 1 + x}};"],
        &["# a matrix\nx\t-2\n3\t(x +1)\n"],
        &[r"\begin{vmatrix} x & -\frac{4}{2} \\ 3 & x + 1 \end{vmatrix}"],
    ] {
        assert_eq!(run(&[&["det"], arguments].concat(), b"").stdout, b"x**2 + x + 6\n", "{arguments:?}");
    }
    assert!(String::from_utf8_lossy(&run(&["det", "1 2; 3"], b"").stderr).contains("row 2 has length 1"));
}

#[test]
fn matrices_and_series_answer() {
    assert_eq!(run(&["series", "1/sin(x)", "3"], b"").stdout, b"1/x + x/6 + O(x**3)\n");
    for (request, result) in [
        (r#""op": "rref", "args": [["2", 1], [4, "2"]]"#, r#"[[["1","1/2"],["0","0"]],[0]]"#),
        (r#""op": "series", "args": ["exp(x)", 3]"#, r#""x**2/2 + x + 1""#),
        (r#""op": "dispersionset", "args": ["x + 10^20", "x"]"#, "[100000000000000000000]"),
    ] {
        let reply: Value =
            serde_json::from_slice(&run(&["batch"], format!("{{{request}}}").as_bytes()).stdout).unwrap();
        assert_eq!(reply["result"].to_string(), result);
    }
}

#[test]
fn a_system_is_drawn_with_its_real_solutions() {
    let path = format!("{}/curves.svg", env!("CARGO_TARGET_TMPDIR"));
    assert!(run(&["solve", "x^2 + y^2 = 1", "y = x^2", "--plot", &path], b"").status.success());
    let picture = std::fs::read_to_string(&path).unwrap();
    assert_eq!(picture.matches("<circle").count(), 2);
    assert!(picture.contains("x**2 + y**2 - 1 = 0") && picture.contains("y - x**2 = 0"));
    assert!(!run(&["solve", "x", "y", "z", "--plot", &path], b"").status.success());
}

#[test]
fn roots_name_a_generator_that_is_no_symbol() {
    for (equation, note) in [("sqrt(x) - 2", "note: the roots are values of sqrt(x)\n"), ("x - 2", "")] {
        let output = run(&["roots", "--exact", equation], b"");
        assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"2\n"[..], note.as_bytes()));
    }
}

/// What a command, with its arguments split at `|`, prints on its two outputs. It must succeed.
fn answer_and_notes(command: &str, input: &str) -> [String; 2] {
    let output = run(&command.split('|').collect::<Vec<_>>(), input.as_bytes());
    let printed = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{command}: {}", printed[1]);
    printed
}

#[test]
fn doubtful_input_is_answered_with_a_note() {
    for (command, input, answer, note) in [
        ("solve|ax + b|--gens|x", "", "no solutions\nassuming b + ax != 0\n", "`a*x`"),
        ("gcd|xy|x*y", "", "1\n", "`x*y`"),
        ("expand|3x1|0x2", "", "3*x1\n0\n", "`0*x2`"),
        ("det", "1,NaN\n0,4\n", "4\n", "`NaN`"),
        ("roots", "dri\n0\n1\n-2\n1\n7\n", "2.00000000000000\n", "`7` in line 6"),
        ("groebner", "1\nx - y;\nx + y;\n", "x - y\n", "those that follow are skipped"),
        ("groebner", "2\nx - y\n", "1\n", "the polynomial 2"),
        ("groebner", "x,y\n0\nx^2\n-1,\nx-y\n", "x - y\ny**2 - 1\n", "line 3: the polynomial is read as going on"),
        ("groebner", "x,y\n0\n2 x - y\n", "x - y/2\n", "a comma may be missing"),
        ("solve|sin(x)^2 - 1/4", "", "sin(x) = -1/2\nsin(x) = 1/2\n", "sin(x) is taken as an unknown"),
        ("solve|exp(2*x) = 4*y|exp(x) = 2", "", "y = 1, exp(x) = 2\n", "exp(x) is taken as an unknown"),
        ("groebner|x - y|--real", "", "x - y\n", "`real` has no effect"),
        ("minpoly|sqrt(2)|--domain|QQ", "", "x**2 - 2\n", "`domain` has no effect"),
        ("roots|x - 2|--exact|--digits|3", "", "2\n", "`digits` has no effect"),
        ("solve|x^2 = -1|--domain|RR|--exact", "", "x = -I\nx = I\n", "`--real`"),
    ] {
        let [printed, notes] = answer_and_notes(command, input);
        assert_eq!(printed, answer, "{command}");
        assert!(
            notes.starts_with("note: ") && notes.contains(note) && notes.lines().count() == 1,
            "{command}: {notes}"
        );
    }
}

#[test]
fn clear_input_is_answered_without_one() {
    for (command, input, answer) in [
        ("solve|2x(y - 1) = 0|x + y = 3", "", "x = 0, y = 3\nx = 2, y = 1\n"),
        ("expand|x(y + 1)|--gens|x,y", "", "x*y + x\n"),
        ("expand|0x1b*x|--modulus|0x11", "", "10*x\n"),
        ("expand|(2i)^2|--domain|QQ<i: i^2 + 1>", "", "-4\n"),
        ("groebner", "x,y,xy\n0\nxy-x\n", "x - xy\n"),
        ("det", "1;2\n3;4\n", "-2\n"),
        ("expand", "degree - 1; x", "degree - 1\nx\n"),
        ("expand", "degree = 2; 5", "degree - 2\n5\n"),
        ("expand", "sri = 5", "sri - 5\n"),
        ("factor|10^(2*t + 1) - 10|--gens|10^t", "", "10*(10**t - 1)*(10**t + 1)\n"),
    ] {
        assert_eq!(answer_and_notes(command, input), [answer, ""], "{command}");
    }
    assert!(!run(&["solve", "x = sin(x)"], b"").status.success());
}

#[test]
fn a_batch_keeps_its_notes_few_and_out_of_its_replies() {
    let request =
        |k| format!(r#"{{"op": "gcd", "args": ["ax{k}", "x{k}(t + 1) + x{k}"], "options": {{"full": true}}}}"#);
    let [replies, notes] = answer_and_notes("batch", &(0..50).map(request).collect::<Vec<_>>().join("\n"));
    assert_eq!(replies.lines().filter(|reply| reply.starts_with(r#"{"result":"1","seconds":"#)).count(), 50);
    assert_eq!((notes.lines().count(), notes.matches("`full`").count()), (10, 1));
    let [reply, _] = answer_and_notes("batch|--gens|t|--domain|QQ", r#"{"op": "chebyshevt_poly", "args": ["3"]}"#);
    assert!(reply.starts_with(r#"{"result":"4*x**3 - 3*x""#), "{reply}");
}
