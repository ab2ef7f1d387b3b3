//! Cedar's symbolic compiler, with `cvc5` behind it. Only `policies diff` starts it.
//!
//! The compiler's own way to run a solver needs an async runtime. Here each question is one run of `cvc5` from a file to
//! a file, so nothing ever waits but this code, which has a deadline.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::pin::pin;
use std::process::{Child, Command, ExitStatus};
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail, ensure};
use cedar_policy::{Policy, Request, RequestEnv, Schema};
use cedar_policy_symcc::solver::{Decision, DecisionWithModel, Solver, SolverError};
use cedar_policy_symcc::{CedarSymCompiler, CompiledPolicy, CompiledSchema};
use gate_rules::cedar::question::Prover;
use gate_text::show;

/// The name that Cedar's own tools use.
const PROGRAM_VARIABLE: &str = "CVC5";
const POLL: Duration = Duration::from_millis(2);
const OUT_OF_TIME: &str = "cvc5 ran out of time; `--timeout` gives it more";

pub struct Cvc5 {
    /// For all questions together.
    pub deadline: Instant,
}

/// One question.
struct Run {
    deadline: Instant,
    script: Vec<u8>,
    /// Kept here, since the compiler would wrap it in words of its own.
    failure: Option<anyhow::Error>,
}

impl Prover for Cvc5 {
    fn refute(
        &mut self,
        claim: &Policy,
        kind: &RequestEnv,
        schema: &Schema,
    ) -> Result<Option<Request>> {
        let claim = CompiledPolicy::compile(claim, kind, &CompiledSchema::new(schema)?)?;
        let mut compiler = CedarSymCompiler::new(Run {
            deadline: self.deadline,
            script: Vec::new(),
            failure: None,
        })?;
        let answer = at_once(compiler.check_always_matches_with_counterexample_opt(&claim))?;
        if let Some(failure) = compiler.solver_mut().failure.take() {
            return Err(failure);
        }
        Ok(answer?.map(|example| example.request))
    }
}

fn at_once<T>(work: impl Future<Output = T>) -> Result<T> {
    match pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Ok(result),
        Poll::Pending => bail!("the symbolic compiler did not finish"),
    }
}

impl Solver for Run {
    fn smtlib_input(&mut self) -> &mut (dyn tokio::io::AsyncWrite + Unpin + Send) {
        &mut self.script
    }

    async fn enable_models(&mut self) -> Result<(), SolverError> {
        self.script.extend(b"(set-option :produce-models true)\n");
        Ok(())
    }

    async fn check_sat(&mut self) -> Result<Decision, SolverError> {
        Ok(match self.check_sat_with_model().await? {
            DecisionWithModel::Sat { .. } => Decision::Sat,
            DecisionWithModel::Unsat => Decision::Unsat,
            DecisionWithModel::Unknown => Decision::Unknown,
        })
    }

    async fn check_sat_with_model(&mut self) -> Result<DecisionWithModel, SolverError> {
        self.script.extend(b"(check-sat)\n");
        self.solve().map_err(|failure| {
            self.failure = Some(failure);
            SolverError::SolverMarkedFailed
        })
    }
}

impl Run {
    fn solve(&self) -> Result<DecisionWithModel> {
        let (mut input, mut output) = (tempfile::tempfile()?, tempfile::tempfile()?);
        input.write_all(&self.script)?;
        input.rewind()?;
        let mut child = self.start(input, &output)?;
        let status = self.wait(&mut child)?;
        output.rewind()?;
        let said = io::read_to_string(output)?;
        let excerpt = show::one_line(&show::clip(said.trim(), 200));
        ensure!(status.success(), "cvc5 failed ({status}): {excerpt}");
        match said.split_once('\n') {
            Some(("unsat", "")) => Ok(DecisionWithModel::Unsat),
            Some(("sat", model)) => Ok(DecisionWithModel::Sat {
                model: model.to_owned(),
            }),
            _ => bail!("cvc5 gave no answer: {excerpt}"),
        }
    }

    fn start(&self, input: File, output: &File) -> Result<Child> {
        let left = self.deadline.saturating_duration_since(Instant::now());
        ensure!(!left.is_zero(), OUT_OF_TIME);
        let started = Command::new(std::env::var_os(PROGRAM_VARIABLE).unwrap_or("cvc5".into()))
            .args(["--lang=smt", "--strings-exp", "--dump-models"])
            // So that it ends even if this process is killed.
            .arg(format!("--tlimit={}", left.as_millis() + 1000))
            .stdin(input)
            .stdout(output.try_clone()?)
            .stderr(output.try_clone()?)
            .spawn();
        started.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => anyhow!("cvc5 is not on the PATH"),
            _ => anyhow!("cannot start cvc5: {error}"),
        })
    }

    fn wait(&self, child: &mut Child) -> Result<ExitStatus> {
        while Instant::now() < self.deadline {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            std::thread::sleep(POLL);
        }
        child.kill()?;
        child.wait()?;
        bail!(OUT_OF_TIME)
    }
}
