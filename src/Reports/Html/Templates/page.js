"use strict";

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

for (const button of document.querySelectorAll("figure button")) {
  button.addEventListener("click", () => {
    const markup = new XMLSerializer().serializeToString(button.previousElementSibling);
    const link = element("a");
    link.href = URL.createObjectURL(new Blob([markup], { type: "image/svg+xml" }));
    link.download = button.dataset.file;
    link.click();
  });
}

for (const menu of document.querySelectorAll("section select")) {
  menu.addEventListener("change", () => {
    menu.closest("section").querySelectorAll(".charts").forEach((charts, index) => {
      charts.hidden = index !== menu.selectedIndex;
    });
  });
}

// Only the rows that are shown become elements, so a market of any size stays quick.
function showStudents({ students, schools, columns }) {
  const mostShown = 200;
  const fold = text => text.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  const [studentKeys, schoolKeys] = [students.map(fold), schools.map(fold)];
  const [search, table] = [document.getElementById("search"), document.getElementById("students")];
  const marked = columns.map(column => [new Set(column.envious), new Set(column.claiming)]);

  function named(tag, name, ...rest) {
    return Object.assign(element(tag, element("bdi", name), ...rest), { title: name });
  }

  function cell(student, column, index) {
    const [school, [envious, claiming]] = [column.schools[student], marked[index]];
    const marks = element("b", envious.has(student) ? " E" : "", claiming.has(student) ? " C" : "");
    return named("td", school < 0 ? "–" : schools[school], element("small", school < 0 ? "" : ` (${column.ranks[student] || "fixed"})`, marks));
  }

  function update() {
    const wanted = fold(search.value);
    const schoolMatches = schoolKeys.map(key => key.includes(wanted));
    const found = [...students.keys()].filter(student =>
      studentKeys[student].includes(wanted) || columns.some(column => schoolMatches[column.schools[student]]));
    table.tBodies[0].replaceChildren(...found.slice(0, mostShown).map(student =>
      element("tr", named("th", students[student]), ...columns.map((column, index) => cell(student, column, index)))));
    document.getElementById("found").textContent =
      `${found.length} of ${students.length} students` + (found.length > mostShown ? `; the first ${mostShown} are shown` : "");
  }

  table.tHead.append(element("tr", element("th", "Student"), ...columns.map(column => element("th", column.name))));
  search.addEventListener("input", update);
  update();
}

const data = document.getElementById("data");
if (data) showStudents(JSON.parse(data.textContent));
