import {open,test} from './fixtures';
for (let i=0;i<12;i++) test('probe'+i,async({page})=>{await open(page);});
