//! Rows that sum up the others: totals, means and the like.

use super::{Numeral, SpreadsheetRow};

/// Words for a total. They are unlikely as a person's name, so they mark a summary row anywhere in the table.
const TOTALS: &str = "total totals subtotal subtotals totale totali totales totaux totaal totalt gesamt insgesamt \
    gesamtsumme gesamtergebnis summe zwischensumme razem ogółem łącznie celkem součet celkom spolu súčet ukupno skupaj \
    összesen összeg yhteensä kokku kopā toplam итого итог всего сумма разом всього усього підсумок общо укупно \
    σύνολο συνολο άθροισμα 合计 总计 合計 總計 小计 小計 합계 총계 المجموع";
/// These may also be a person's name, or a case in a study, so they count only at the foot of a table.
const STATISTICS: &str = "sum sums suma summa somme somma soma som viso alt mean average averages avg median minimum \
    maximum count stdev std deviation mittel mittelwert durchschnitt anzahl moyenne médiane media média medie mediana \
    promedio gemiddelde gemiddeld średnia średnio průměr priemer prosjek povprečje átlag medel medelvärde gennemsnit \
    gjennomsnitt keskiarvo keskmine vidurkis vidēji vidējais ortalama среднее средний средняя сума середнє средно \
    μέσος 平均 平均值 평균";
/// These stand beside such a word, as in `class average`.
const QUALIFIERS: &str = "grand class group overall all of the value values standard dev arithmetic weighted général \
    générale general iš i значение όρος";
/// `Max` is also a first name, so these count only below another summary row at the foot of the table.
const EXTREMES: &str = "min max мин макс";
/// Signs for a sum and a mean. They count only alone: `Ø 20` is a bar.
const SIGNS: [&str; 4] = ["Σ", "∑", "Ø", "⌀"];
/// In words. A longer label is taken for ordinary text that happens to contain one of these.
const LONGEST_LABEL: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Total,
    Statistic,
    Extreme,
}

/// A row whose label is that of a summary.
pub struct Summary<'a> {
    pub row: &'a SpreadsheetRow,
    pub label: &'a str,
    /// False if it stands among the data rows, and so may be data itself.
    pub is_certain: bool,
}

/// In the order of the rows.
pub fn summaries(rows: &[SpreadsheetRow]) -> Vec<Summary<'_>> {
    let labels: Vec<Option<(&str, Kind)>> = rows.iter().map(label).collect();
    let is_ordinary = |index: &usize| labels[*index].is_none() && rows[*index].has_number();
    let foot = (0..rows.len()).rfind(is_ordinary).map_or(rows.len(), |last| last + 1);
    let mut summaries = Vec::<Summary>::new();
    for (index, (row, label)) in rows.iter().zip(labels).enumerate() {
        let Some((label, kind)) = label else { continue };
        let follows_another = index > foot && summaries.last().is_some_and(|last| last.row.line >= rows[foot].line);
        if kind != Kind::Extreme || follows_another {
            summaries.push(Summary { row, label, is_certain: kind == Kind::Total || index >= foot });
        }
    }
    summaries
}

fn label(row: &SpreadsheetRow) -> Option<(&str, Kind)> {
    let label = row.cells.iter().find(|cell| !cell.is_empty() && Numeral::of(cell).is_none())?;
    // What is in brackets only explains, as in `Mean (n = 12)`.
    let text = label.split(['(', '[']).next()?.to_lowercase();
    let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let count = |list: &str| words.iter().filter(|word| has_word(list, word)).count();
    let kind = match words.len() {
        _ if SIGNS.contains(&label.trim_end_matches(':')) => Kind::Statistic,
        length if !(1..=LONGEST_LABEL).contains(&length) => return None,
        _ if count(TOTALS) > 0 => Kind::Total,
        length if count(STATISTICS) > 0 && count(STATISTICS) + count(QUALIFIERS) == length => Kind::Statistic,
        1 if count(EXTREMES) == 1 => Kind::Extreme,
        _ => return None,
    };
    Some((label, kind))
}

fn has_word(list: &str, word: &str) -> bool {
    // The plain search is much the faster, and settles nearly every row.
    list.contains(word) && list.split(' ').any(|entry| entry == word)
}
