//! What the two login forms share.

/// Stands in for a server, after a wait.
pub async fn authenticate(username: String, password: String) -> Result<String, String> {
    leptos::task::tick().await;
    if password.len() < 8 {
        return Err("Wrong name or password".to_owned());
    }
    Ok(username)
}
