use crate::demo::Demo;
use crate::in_both;
use crate::surface::Key;

const PASSWORD: &str = "correct horse";

/// By keyboard alone, from the first box on.
fn sign_up(demo: &impl Demo) {
    demo.click("Create an account");
    demo.widget("Repeat password");
    demo.fill("Username", "ada");
    for label in ["Password", "Repeat password"] {
        demo.press(Key::Tab);
        demo.type_into(label, PASSWORD);
    }
    demo.press(Key::Enter);
}

in_both!(create_an_account_fail_to_log_in_log_in_and_log_out);
fn create_an_account_fail_to_log_in_log_in_and_log_out(demo: &mut impl Demo) {
    demo.open("login");
    assert_eq!(demo.widget("Log in")["enabled"], false);
    sign_up(demo);
    // No input follows Enter: the background task's result has to repaint the window.
    demo.wait_for_text("Welcome, ada");
    demo.click("Log out");

    demo.fill("Password", "wrong password");
    assert!(
        !demo.frame().to_string().contains("wrong password"),
        "the inspector shows the password"
    );
    demo.press(Key::Enter);
    demo.wait_for_text("Wrong username or password");
    demo.wait_for_value("Username", "ada");
    demo.wait_for_value("Password", "");

    demo.type_into("Password", PASSWORD);
    demo.click("Log in");
    demo.wait_for_text("Welcome, ada");
    demo.click("Log out");
    demo.wait_for_value("Password", "");

    demo.open("login");
    sign_up(demo);
    demo.wait_for_text("taken");
    demo.wait_for_value("Username", "ada");
}
