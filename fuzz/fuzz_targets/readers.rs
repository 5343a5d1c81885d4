//! Feeds one reader, named by `READER`: instance, plan, run or lesson. The corpus decides which
//! instance format it starts from. See `fuzz/run`.
#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use hexspan::Instance;
use hexspan::internals::{
    Bound, Lesson, Session, Source, Timeline, problem, read_assignment, read_instance, read_order, write_instance,
};

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());
static EXAMPLE: LazyLock<Instance> = LazyLock::new(|| hexspan::load("example-1").unwrap());

/// Anything larger only makes the fuzzer slow.
fn is_small(instance: &Instance) -> bool {
    instance.cell_count() <= 12 && instance.call_count() <= 24 && problem(instance).first_fit_ceiling() < 5000
}

/// What was accepted must solve to a valid plan, and come back the same from every format.
fn exercise(instance: &Instance) {
    let solution = hexspan::solve(instance, &Default::default()).unwrap();
    let faults = hexspan::verify(instance, &solution.assignment);
    if problem(instance).is_limited() {
        assert!(faults.iter().all(|fault| fault.contains(", but has ")));
        let written = write_instance(instance, Path::new("x.json")).unwrap().value;
        return assert_eq!(problem(&hexspan::parse(written).unwrap()), problem(instance));
    }
    assert!(faults.is_empty());
    assert!(Bound::of(problem(instance)).span <= solution.score.span);
    for name in ["x.json", "x.col", "x.csv"] {
        let written = write_instance(instance, Path::new(name)).unwrap().value;
        assert_eq!(problem(&hexspan::parse(written).unwrap()), problem(instance));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut source = Source::from_bytes("fuzz", bytes);
    source.options.reuse = (*READER == "sites").then(|| "own=3,0=2,1500=1".to_owned());
    match READER.as_str() {
        "plan" => {
            _ = read_order(&source);
            _ = read_assignment(&source, &EXAMPLE).map(|plan| hexspan::verify(&EXAMPLE, &plan.value));
        }
        "run" => {
            let recipe = Session::open(&source).ok().map(|session| session.value.recipe);
            _ = recipe.filter(|recipe| is_small(&recipe.instance) && recipe.options.tuple < 4).map(Timeline::record);
        }
        "lesson" => _ = Lesson::read(&source),
        _ => read_instance(&source)
            .iter()
            .map(|noted| &noted.value)
            .filter(|instance| is_small(instance))
            .for_each(exercise),
    }
});
