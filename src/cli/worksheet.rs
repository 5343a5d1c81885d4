//! `hexspan worksheet`

use std::path::{Path, PathBuf};

use super::args::RunArgs;
use super::{Exit, output};
use crate::export::worksheet;
use crate::formats::{ReadOptions, Source, files, instance, saving};
use crate::model::text::{counted, printable};
use crate::model::{Error, Result};
use crate::teach::homework::{self, Sheet};
use crate::timeline::run_file::Session;

#[derive(clap::Args)]
#[command(after_help = "\
Beside a sheet go NAME-key.html, its answers, and a .json file, which the explorer opens.

Examples:
  hexspan worksheet --seed 7
  hexspan worksheet --count 30 -o class
  hexspan worksheet island --ordering degree")]
pub struct Args {
    /// Your own small network [default: one that --seed invents]
    #[arg(value_name = "INSTANCE")]
    instance: Option<PathBuf>,
    /// Write N sheets whose answers all differ, and marking.csv, into the folder that -o names
    #[arg(long, value_name = "N", requires = "output", value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: Option<u16>,
    /// The .html page to write [default: worksheet-SEED.html, if there is none yet], or the folder for --count
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadOptions,
    #[command(flatten)]
    run: RunArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let sheets = args.sheets()?;
    match (&args.output, args.count) {
        (Some(folder), Some(_)) => args.write_class(&sheets, folder)?,
        _ => args.write_one(&sheets[0])?,
    }
    Ok(Exit::Done)
}

impl Args {
    fn sheets(&self) -> Result<Vec<Sheet>> {
        let count = self.count.map_or(1, usize::from);
        let Some(path) = &self.instance else {
            if self.run.has_more_than_seed() {
                let cause = "an invented network is made for the basic algorithm, so only --seed applies";
                return Err(Error::new(cause, "Name your own network, as in `hexspan worksheet island`"));
            }
            return homework::invented_class(self.run.seed().unwrap_or(1), count);
        };
        let source = Source::instance(path)?.with(&self.reading);
        let session = output::tell_diagnostics(self.run.read(&source)?);
        homework::own_class(&session.recipe, count).map_err(|error| error.in_file(&source.name))
    }

    fn write_one(&self, sheet: &Sheet) -> Result<()> {
        let path = self.output.clone().unwrap_or_else(|| format!("worksheet-{}.html", sheet.seed).into());
        files::extension(&path, &["html"])?;
        output::check_destination(self.instance.iter().chain(self.run.inputs()), &path)?;
        let new_files = self.files_of(sheet, &path, &sheet.exercise.instance().name());
        // A file that the user did not name is replaced only by itself.
        for file in new_files.iter().skip(usize::from(self.output.is_some())) {
            file.check_nothing_is_lost()?;
        }
        write_all(&new_files)?;
        let [sheet, key, network] = new_files.map(|file| file.name());
        output::print(&format!("Wrote {sheet}, with its answers in {key}.\nStep through it with: hexspan {network}\n"))
    }

    fn write_class(&self, sheets: &[Sheet], folder: &Path) -> Result<()> {
        let digits = sheets.len().to_string().len();
        let named: Vec<(String, &Sheet)> =
            (1..).zip(sheets).map(|(number, sheet)| (format!("sheet-{number:0digits$}"), sheet)).collect();
        let mut new_files = vec![NewFile { path: folder.join("marking.csv"), contents: worksheet::marking(&named) }];
        for (name, sheet) in &named {
            new_files.extend(self.files_of(sheet, &folder.join(format!("{name}.html")), name));
        }
        for file in &new_files {
            file.check_nothing_is_lost()?;
        }
        std::fs::create_dir_all(folder).map_err(|error| {
            let cause = format!("cannot make this folder: {}", files::reason(&error));
            Error::new(cause, "Choose another with -o").in_file(folder.display().to_string())
        })?;
        write_all(&new_files)?;
        let sheets = counted(sheets.len(), "sheet");
        output::print(&format!("Wrote {sheets} with keys and networks. Mark them by {}.\n", new_files[0].name()))
    }

    /// The sheet, its key and its network. The teacher's own network needs a run file, which holds the options too.
    fn files_of(&self, sheet: &Sheet, path: &Path, title: &str) -> [NewFile; 3] {
        let exercise = &sheet.exercise;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let network = if self.instance.is_some() {
            let contents = Session::new(exercise.recipe().clone()).to_json();
            NewFile { path: path.with_file_name(format!("{stem}.run.json")), contents }
        } else {
            NewFile { path: path.with_extension("json"), contents: instance::json::write(exercise.instance()) }
        };
        [
            NewFile { path: path.to_owned(), contents: worksheet::sheet(exercise, title) },
            NewFile {
                path: path.with_file_name(format!("{stem}-key.html")),
                contents: worksheet::key(exercise, title),
            },
            network,
        ]
    }
}

fn write_all(new_files: &[NewFile]) -> Result<()> {
    for file in new_files {
        saving::write_atomically(&file.path, &file.contents)?;
    }
    Ok(())
}

/// A file that is about to be written.
struct NewFile {
    path: PathBuf,
    contents: String,
}

impl NewFile {
    fn name(&self) -> String {
        printable(&self.path.display().to_string())
    }

    fn check_nothing_is_lost(&self) -> Result<()> {
        let holds_something_else = std::fs::read(&self.path).is_ok_and(|old| old != self.contents.as_bytes());
        if holds_something_else {
            let remedy = "Remove it, or choose another name with -o";
            let error = Error::new("it exists already, and holds something else", remedy);
            return Err(error.in_file(self.path.display().to_string()));
        }
        Ok(())
    }
}
