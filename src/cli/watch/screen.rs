//! Draws the board.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, List, ListState, Paragraph};
use unicode_width::UnicodeWidthChar;

use super::board::Board;
use crate::approval::queue::Listed;
use crate::cedar::rule::Severity;
use crate::place::path;
use crate::text::show;

const KEYS: &str = "a approve  s approve rule for session  d deny  ↑↓ select  q quit";

pub fn draw(frame: &mut Frame, board: &mut Board, colour: bool) {
    let paint = |color| {
        if colour {
            Style::new().fg(color)
        } else {
            Style::new()
        }
    };
    let rows = board
        .requests
        .len()
        .clamp(1, usize::from(frame.area().height / 4).max(1)) as u16;
    let heights = [
        Constraint::Length(rows + 1),
        Constraint::Fill(1),
        Constraint::Length(1),
        Constraint::Length(1),
    ];
    let [list, detail, message, keys] = Layout::vertical(heights).areas(frame.area());

    let row = |listed: &Listed| {
        let request = &listed.record.request;
        let (left, project) = (
            show::duration(request.seconds_left()),
            show::clip(path::file_name(&request.project), 13),
        );
        let text = format!(
            "{} {:<6} {left:>6} {project:<14} {}",
            request.id,
            request.severity.name(),
            show::one_line(&show::clip(&request.command, 300))
        );
        Line::styled(
            text,
            if request.severity == Severity::High {
                paint(Color::Red)
            } else {
                Style::new()
            },
        )
    };
    let title = format!(" cedar-gate: {} waiting ", board.requests.len());
    let requests = List::new(board.requests.iter().map(row))
        .block(rule(title))
        .highlight_symbol("> ")
        .highlight_style(Style::new().bold());
    frame.render_stateful_widget(
        requests,
        list,
        &mut ListState::default().with_selected(board.position()),
    );

    draw_detail(frame, detail, board, &paint);
    let (upper, lower) = match &board.denying {
        Some((id, reason)) => {
            let shown: String = reason
                .chars()
                .skip(
                    reason
                        .chars()
                        .count()
                        .saturating_sub(usize::from(message.width).saturating_sub(10)),
                )
                .collect();
            (
                format!("Reason: {shown}_"),
                format!("Enter deny {id} (the reason may be empty)  Esc back"),
            )
        }
        None => (board.message.clone(), KEYS.to_owned()),
    };
    frame.render_widget(
        Line::styled(show::one_line(&upper), paint(Color::Yellow)),
        message,
    );
    frame.render_widget(Line::styled(lower, Style::new().reversed()), keys);
}

fn rule(title: String) -> Block<'static> {
    Block::new().borders(Borders::TOP).title(title)
}

fn draw_detail(frame: &mut Frame, area: Rect, board: &mut Board, paint: &dyn Fn(Color) -> Style) {
    let Some(listed) = board.current() else {
        return frame.render_widget(
            Paragraph::new("Nothing is waiting. A new request rings the bell.")
                .block(rule(String::new())),
            area,
        );
    };
    let request = &listed.record.request;
    let mut lines = Vec::new();
    let mut add = |text: &str, style: Style| {
        lines.extend(
            wrap(text, usize::from(area.width))
                .into_iter()
                .map(|line| Line::styled(line, style)),
        )
    };
    request
        .command
        .split('\n')
        .for_each(|line| add(line, Style::new().bold()));
    add("", Style::new());
    request
        .reasons
        .iter()
        .for_each(|(id, reason)| add(&format!("{id}: {reason}"), paint(Color::Cyan)));
    listed.problem.iter().for_each(|problem| {
        add(
            &format!("Its file has a problem: {problem}"),
            paint(Color::Yellow),
        )
    });
    for line in request
        .preview
        .iter()
        .flat_map(|preview| [""].into_iter().chain(preview.lines()))
    {
        let colour = [('+', Color::Green), ('-', Color::Red)]
            .into_iter()
            .find(|(mark, _)| line.starts_with(*mark));
        add(
            line,
            colour.map_or(Style::new(), |(_, colour)| paint(colour)),
        );
    }
    let mut block = rule(format!(
        " {} {} by {} in {} ",
        request.id,
        request.tool,
        request.host.name(),
        request.cwd
    ));
    let height = usize::from(area.height.saturating_sub(1));
    // What does not fit must be seen not to fit.
    if lines.len() > height {
        let height = height.saturating_sub(1);
        board.scroll = board.scroll.min(lines.len() - height);
        let more = format!(
            " lines {}-{} of {}: space and b scroll ",
            board.scroll + 1,
            board.scroll + height,
            lines.len()
        );
        block = block
            .borders(Borders::TOP | Borders::BOTTOM)
            .title_bottom(Line::styled(more, paint(Color::Yellow)));
        lines = lines.into_iter().skip(board.scroll).take(height).collect();
    }
    frame.render_widget(Paragraph::new(lines).block(block), area);
}

/// Breaks after a space where there is one. No character is dropped, and the lines can be counted.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut line, mut used) = (String::new(), 0);
    for c in text.replace('\t', "    ").chars() {
        if used + c.width().unwrap_or(0) > width.max(2) {
            let rest = line.split_off(
                line.rfind(' ')
                    .filter(|at| *at > line.len() / 2)
                    .map_or(line.len(), |at| at + 1),
            );
            used = rest.chars().filter_map(UnicodeWidthChar::width).sum();
            lines.push(std::mem::replace(&mut line, rest));
        }
        used += c.width().unwrap_or(0);
        line.push(c);
    }
    lines.push(line);
    lines
}
