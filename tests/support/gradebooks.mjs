// Exports in the formats that docs/gradebook.md cites, for one small class.

const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

export const CANVAS = lines(
  'Student,ID,SIS User ID,SIS Login ID,Section,Notes,Week one (501),Week two (502),Assignments Current Score,Current Score,Final Score',
  ',,,,,,Manual Posting,,,,',
  '    Points Possible,,,,,,20.00,10.00,(read only),(read only),(read only)',
  '"Student, A",101,0041,sa,Section 1,"said ""later"", twice",,7.50,75.00,75.00,25.00',
  '"Student, B",102,0042,sb,Section 1,=1+1,12.00,,60.00,60.00,40.00',
  '"Student, C",103,0043,sc,Section 1,"two\nlines",EX,N/A,,,0.00',
  '"Student, D",104,0044,sd,Section 1,,,,,,0.00',
  '"Student, D",105,0045,sd2,Section 2,,,,,,0.00',
  '"Student, É",106,0101,se,Section 2,,,,,,0.00',
  '"Student, Test",199,,4c0ffee5,Section 1,,,,,,0.00',
);

export const CANVAS_WITH_SEMICOLONS = `\ufeff${lines(
  'LastName;FirstName;ID;SIS User ID;SIS Login ID;Integration ID;Section;Week one (501);Current Score (2026);Override Score (2026)',
  '    Points Possible;;;;;;;12,50;(schreibgeschützt);',
  'Student;A;101;0041;sa;int-a;Section 1;;;',
  'Student;B;102;0042;sb;int-b;Section 1;6,25;50,00;',
)}`;

export const MOODLE = lines(
  '"First name","Last name","ID number",Institution,Department,"Email address","Assignment: Week one (Real)","Assignment: Week one (Percentage)","Assignment: Week one (Letter)","Assignment: Week one (Feedback)","Week two (Real)","Course total (Real)","Last downloaded from this course"',
  'A,Student,0041,,"Maths, pure",a@example.edu,-,-,-,,150.00,150.00,1798150000',
  'B,Student,0042,,,b@example.edu,60.00,"60.00 %",D,"Good; see me",-,60.00,1798150000',
  'É,Student,,,,e@example.edu,-,-,-,,-,-,1798150000',
);

export const MOODLE_IN_GERMAN = lines(
  'Vorname;Nachname;ID-Nummer;Institution;Abteilung;E-Mail-Adresse;"Aufgabe: Week one (Punkte)";"Aufgabe: Week one (Prozent)";"Zuletzt aus diesem Kurs geladen"',
  'A;Student;0041;;;a@example.edu;-;-;1798150000',
  'B;Student;0042;;;b@example.edu;60.00;"60.00 %";1798150000',
);

export const MOODLE_WORKSHEET = `\ufeff${lines(
  'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"',
  '"Participant 7","A Student",a@example.edu,"Submitted for grading",,30.00,Yes,"Monday, 21 December 2026, 2:20 AM",-,',
  '"Participant 8","B Student",b@example.edu,"No submission",,30.00,Yes,-,-,',
)}`;
