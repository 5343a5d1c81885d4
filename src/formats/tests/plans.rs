//! Plans from any tool.

use super::*;

#[test]
fn plans_are_read_as_json_and_as_either_csv() {
    let instance = builtin::instance("example-1");
    let plan = |text: &str| read_assignment(&Source::from_bytes("plan", text), &instance).map(|noted| noted.value);
    for text in [
        r#"{"version": 1, "channels": [[2, 0], [1], [1.0]]}"#,
        "[[0, 2], [1], [1]]",
        "cell,channel\na,0\nb,1\nc,1\na,2",
        "My plan\nChannel;Cell\n0;a\n2;a\n1;b\n1.0;c",
        "a,0,2\nb,1,\nc,1,",
        "cell,channels\na,\"0, 2\"\nb,1\nc,1",
        "a 0 2\nb 1\nc 1",
        "cell,call,channel\na,1,0\na,2,2\nb,1,1\nc,1,1",
    ] {
        assert_eq!(plan(text), Ok(Assignment::new(vec![vec![0, 2], vec![1], vec![1]])), "{text}");
    }
    for (text, line, cause) in [
        ("cell,channel\na,0\nz,1", 3, "no cell \"z\""),
        ("a,-1", 1, "negative"),
        ("a,none\nb,1", 1, "not a number"),
        ("{\"version\": 7}", 1, "version 7"),
    ] {
        let error = plan(text).unwrap_err();
        assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
    }
}
