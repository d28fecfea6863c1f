//! An `async` machine in a spawned task, on tokio's paused clock.

use std::time::Duration;

use tokio::sync::mpsc::{Receiver, Sender, channel, error::SendError};
use tokio::time::{Instant, sleep, timeout_at};

minfsm::machine! {
    #[derive(Clone, Debug, PartialEq)]
    async mealy Batcher {
        input char;
        output ();
        error SendError<String>;
        context batches: Sender<String>;
        start Empty;

        Empty { letter => Filling(letter.into()) / () }
        Filling(text: String) {
            '.' => Empty / batches.send(text.clone()).await?,
            letter => self / text.push(letter),
            after Duration::from_secs(5) => Empty / batches.send(text.clone()).await?,
        }
    }
}

/// Runs until the letters end or a batch cannot be sent, and returns the last state.
async fn serve(mut letters: Receiver<char>, mut batches: Sender<String>) -> Batcher {
    let origin = Instant::now();
    let mut batcher = Batcher::START.timed(Duration::ZERO, &mut batches);
    loop {
        let received = match batcher.deadline() {
            Some(deadline) => timeout_at(origin + deadline, letters.recv()).await,
            None => Ok(letters.recv().await),
        };
        let result = match received {
            Ok(Some(letter)) => Some(batcher.step(letter, origin.elapsed(), &mut batches).await),
            Ok(None) => None,
            Err(_) => batcher.poll(origin.elapsed(), &mut batches).await,
        };
        if result != Some(Ok(())) {
            return batcher.state().clone();
        }
    }
}

fn run(test: impl Future<Output = ()>) {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    builder
        .enable_time()
        .start_paused(true)
        .build()
        .unwrap()
        .block_on(test);
}

#[test]
fn a_spawned_machine_takes_inputs_and_timeouts() {
    run(async {
        let ((letters, inbox), (outbox, mut batches)) = (channel(1), channel(1));
        let (origin, task) = (Instant::now(), tokio::spawn(serve(inbox, outbox)));
        for letter in "ab.cd".chars() {
            letters.send(letter).await.unwrap();
            sleep(Duration::from_secs(1)).await;
        }
        assert_eq!(batches.recv().await.as_deref(), Some("ab"));
        assert_eq!(batches.recv().await.as_deref(), Some("cd"));
        assert_eq!(origin.elapsed(), Duration::from_secs(3 + 5));

        drop(batches);
        letters.send('e').await.unwrap();
        assert_eq!(
            task.await.unwrap(),
            Batcher::Filling("e".into()),
            "a failed send keeps the text"
        );
    });
}

#[test]
fn a_step_that_tokio_cancels_keeps_its_data() {
    run(async {
        let (mut outbox, _batches) = channel(1);
        outbox.send("fills the channel".to_owned()).await.unwrap();
        let mut batcher = Batcher::Filling("ab".into());
        let step = tokio::time::timeout(Duration::from_secs(1), batcher.step('.', &mut outbox));
        assert!(step.await.is_err());
        assert_eq!(batcher, Batcher::Filling("ab".into()));
    });
}
