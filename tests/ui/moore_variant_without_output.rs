#[derive(minfsm::Moore)]
#[fsm(input = bool, output = u8)]
enum Light {
    #[fsm(start, output = 1)]
    #[on(_ => Red)]
    Green,
    #[on(_ => Green)]
    Red,
}

fn main() {
    let mut light = Light::START;
    let _: [u8; 2] = [light.output(), light.step(true)];
}
