//! A short list of words, written as one string with spaces between.

pub fn lists(list: &str, word: &str) -> bool {
    !word.is_empty() && list.contains(word) && list.split(' ').any(|entry| entry == word)
}
