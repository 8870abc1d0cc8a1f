-- A dispatch system's master data. The vehicles and their ISSIs are made up.
CREATE TABLE vehicles (id INTEGER PRIMARY KEY, address TEXT, name TEXT, issi TEXT);

INSERT INTO vehicles VALUES
    (101, 'BYFW NU PFUHLHLF20 401', 'Florian Pfuhl 40/1', '6123401'),
    (102, 'BYFW NU PFUHLMZF   111', 'Florian Pfuhl 11/1', '6123411'),
    (103, 'BYFW NU SENDEDLK23 301', 'Florian Senden 30/1', '6124301'),
    (104, NULL, 'Rotkreuz Neu-Ulm 71/10', '6127110'),
    (105, NULL, 'Rotkreuz Neu-Ulm 71/2', '6127102');
