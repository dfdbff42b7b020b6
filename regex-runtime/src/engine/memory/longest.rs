//! Finds the match that POSIX prefers, from the best continuation of each configuration.
//!
//! Two paths that part at a choice have the same past. The better is the one that ends the enclosing
//! subexpressions later, the outermost first, and the earlier way wins a tie. So a continuation is
//! summed up by a row of words: the end of the match, the ends of those subexpressions, and what it
//! writes to the slots. Rows are built from the match backwards, as the search returns.

use alloc::vec::Vec;

use static_regex_format::bytecode::{Header, Op};

use super::path::Path;
use super::size_policy::SizePolicy;
use crate::engine::backtrack::{Extension, Halt, Machine, Place};
use crate::engine::partial::pending_end;
use crate::engine::simulation::UNDECIDED;
use crate::engine::word_map::{Record, WordMap};
use crate::engine::{Budget, Goal, Program, Searched, Span, Stop, UNSET};

/// What to do with the continuation once it is known.
enum Task {
    /// Stores it as the row of a configuration, unless `best` has been emptied since that was added.
    Remember { record: Record, emptyings: u64 },
    /// It is that of the first way of a choice, so this saves it and follows the second.
    TrySecondWay { place: Place, logged: usize, depth: usize },
    /// Keeps it or the first way's, which is the last of the saved rows.
    Compare { depth: usize },
    /// Sets the words of the row in a range, or those that are undecided.
    Set { words: (usize, usize), value: usize, overwrites: bool },
}

struct Search<'a, const PARTIAL: bool> {
    machine: Machine<'a, Path<'a, PARTIAL>>,
    /// The continuation at hand. Its first word is one more than the end, and 0 for a failure.
    row: Vec<usize>,
    saved_rows: Vec<usize>,
    first_slot: usize,
    tasks: Vec<Task>,
    /// The row of each configuration that has been visited.
    best: WordMap,
    /// How often that has been emptied.
    emptyings: u64,
    size_policy: SizePolicy,
    key: Vec<usize>,
}

/// The best match that starts at `start`. A path that runs out of a `PARTIAL` text is the longest.
pub fn at<const PARTIAL: bool>(
    program: &Program<'_>,
    text: &[u8],
    start: usize,
    budget: &mut Budget,
    goal: Goal<'_>,
) -> Searched {
    // This takes no turns, and all that it allocates is freed.
    budget.settle().map_err(|_| Stop)?;
    let (mut own, first_slot) = (budget.for_task(), 1 + program.header(Header::NESTING));
    let mut machine = Machine::new(program, text, &mut own, false, Path::<PARTIAL>::new(None));
    let found = Path::prepare(&mut machine).and_then(|()| {
        let mut search = Search {
            machine,
            row: Vec::new(),
            saved_rows: Vec::new(),
            first_slot,
            tasks: Vec::new(),
            best: WordMap::default(),
            emptyings: 0,
            size_policy: SizePolicy::new(program, text),
            key: Vec::new(),
        };
        search.machine.budget.resize(
            &mut search.row,
            first_slot + program.header(Header::Slots),
            0,
        )?;
        search.run(Place { address: program.start(), count: 0, at: start })?;
        if let Goal::Groups(slots) = goal {
            for (slot, &value) in slots.all_mut().iter_mut().zip(&search.row[first_slot..]) {
                *slot = if value == UNDECIDED { UNSET } else { value };
            }
        }
        Ok(search.row[0].checked_sub(1).map(|end| Span { start, end }))
    });
    budget.end_task(own)?;
    found
}

impl<const PARTIAL: bool> Search<'_, PARTIAL> {
    fn run(&mut self, start: Place) -> Result<(), Stop> {
        self.descend(start)?;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Remember { record, emptyings } if emptyings == self.emptyings => {
                    self.best.values(record).copy_from_slice(&self.row)
                }
                Task::TrySecondWay { place, logged, depth } => {
                    Path::undo(&mut self.machine, logged);
                    if self.row[0] != 0 {
                        self.machine.budget.reserve(&mut self.saved_rows, self.row.len())?;
                        self.saved_rows.extend_from_slice(&self.row);
                        self.push(Task::Compare { depth })?;
                    }
                    self.descend(place)?;
                }
                Task::Compare { depth } => {
                    let kept = self.saved_rows.len() - self.row.len();
                    if self.saved_rows[kept..][..=depth] >= self.row[..=depth] {
                        self.row.copy_from_slice(&self.saved_rows[kept..]);
                    }
                    self.saved_rows.truncate(kept);
                }
                Task::Set { words: (from, to), value, overwrites } => {
                    self.row[from..to]
                        .iter_mut()
                        .filter(|word| overwrites || **word == UNDECIDED)
                        .for_each(|word| *word = value);
                }
                Task::Remember { .. } => {}
            }
        }
        Ok(())
    }

    /// Follows first ways until the continuation is known.
    fn descend(&mut self, mut place: Place) -> Result<(), Stop> {
        let (program, text) = (self.machine.program, self.machine.text);
        loop {
            self.machine.budget.step(0)?;
            let (instruction, at) = (program.instruction(place.address), place.at);
            if instruction.is_join() && self.is_known(place)? {
                return Ok(());
            }
            let (operand, mut next) = (instruction.operand(), instruction.next());
            let slots =
                |to: u32| (self.first_slot + operand as usize, self.first_slot + to as usize);
            match instruction.op() {
                _ if PARTIAL && program.runs_out(place.address, text, at) => {
                    return self.accept(pending_end(text));
                }
                Op::Match => return self.accept(at),
                Op::Choice => {
                    let second = Place { address: program.way(place.address, 1), ..place };
                    let (logged, depth) =
                        (self.machine.log.height, instruction.fork().depth.into());
                    self.push(Task::TrySecondWay { place: second, logged, depth })?;
                    next = program.way(place.address, 0);
                }
                Op::Leave => {
                    let words = (operand as usize + 1, operand as usize + 2);
                    self.push(Task::Set { words, value: at, overwrites: true })?;
                }
                Op::Save => self.push(Task::Set {
                    words: slots(operand + 1),
                    value: at,
                    overwrites: false,
                })?,
                Op::Unset => self.push(Task::Set {
                    words: slots(instruction.argument(0)),
                    value: UNSET,
                    overwrites: false,
                })?,
                Op::Class => match program.class(operand).step(text, at) {
                    Some(end) => place.at = end,
                    None => break,
                },
                Op::Assert if program.holds(instruction, text, at) => {}
                Op::Jump => {}
                Op::CountStart => place.count *= operand,
                Op::CountEnd => place.count /= operand,
                Op::CountNext => (next, place.count) = instruction.count_next(place.count),
                _ => match self.machine.use_cells(instruction, &mut place) {
                    Ok(()) => next = place.address,
                    Err(Halt::Stopped) => return Err(Stop),
                    Err(Halt::Matched) if PARTIAL => return self.accept(place.at),
                    Err(_) => break,
                },
            }
            place.address = next;
        }
        self.row[0] = 0;
        Ok(())
    }

    /// Makes the continuation a match that ends at `end`.
    fn accept(&mut self, end: usize) -> Result<(), Stop> {
        self.row.fill(UNDECIDED);
        self.row[0] = end + 1;
        Ok(())
    }

    /// Takes the row of the configuration at `place` if it is known, and otherwise sees that it will be.
    fn is_known(&mut self, place: Place) -> Result<bool, Stop> {
        let head = [place.address as usize, place.count as usize, 0, place.at];
        self.machine.build_key(
            self.machine.program.instruction(place.address),
            place.at,
            head,
            &mut self.key,
        )?;
        if self.size_policy.admit(self.best.size()).is_some() {
            self.best.retain(&|_| false);
            self.emptyings += 1;
        }
        let (record, is_new) = self.best.entry(&self.key, self.row.len(), self.machine.budget)?;
        if is_new {
            self.push(Task::Remember { record, emptyings: self.emptyings })?;
        } else {
            self.size_policy.note_hit(true);
            self.row.copy_from_slice(self.best.values(record));
        }
        Ok(!is_new)
    }

    fn push(&mut self, task: Task) -> Result<(), Stop> {
        self.machine.budget.push(&mut self.tasks, task)
    }
}
